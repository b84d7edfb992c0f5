import type { AuctionKind } from '../../../../shared/auction/auction.ts';
import type { ParameterValues } from '../../../../shared/outcome/outcome.ts';
import { printable } from '../../../../shared/text/printable.ts';
import { counted } from '../../../../shared/text/wording.ts';
import { auctionJsonSchema } from '../../../formats/jsonSchema.ts';
import { stageJsonSchema } from '../../../formats/stageJson.ts';
import type { Size } from '../../../generators/generator.ts';
import { generateAuction } from '../../../generators/generators.ts';
import { screenBids } from '../../../market/screening.ts';
import { writeAuctionFile } from '../../../workbench/files/auctionFiles.ts';
import { readInput } from '../readInput.ts';
import type { InputOptions } from '../readInput.ts';
import { print, printJson, warn } from '../terminal.ts';

export async function inspect(file: string, options: InputOptions & { json?: boolean }): Promise<void> {
  const { auction, warnings: assumptions } = await readInput(file, options);
  const warnings = [...assumptions, ...screenBids(auction).warnings];
  const [goods, bidders, bids] = [auction.goods.length, auction.bidders.length, auction.bids.length];
  warn(warnings);
  if (options.json) printJson({ goods, bidders, bids, warnings });
  else
    print(
      `${printable(auction.name)}: ${counted(goods, 'good')}, ${counted(bidders, 'bidder')}, ${counted(bids, 'bid')}`,
    );
}

export async function convert(input: string, output: string, options: InputOptions): Promise<void> {
  const { auction, warnings } = await readInput(input, options);
  warn([...warnings, ...(await writeAuctionFile(output, auction))]);
}

export async function generate(
  distribution: string,
  options: Partial<Size> & { set?: ParameterValues; seed: number; output: string },
): Promise<void> {
  const { goods, bids, bidders, set = {}, seed, output } = options;
  warn(await writeAuctionFile(output, generateAuction(distribution, { goods, bids, bidders }, set, seed)));
}

export function schema(kind: AuctionKind): void {
  printJson(kind === 'assignment' ? stageJsonSchema() : auctionJsonSchema(kind));
}

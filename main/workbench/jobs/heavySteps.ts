// A heavy step is the part of a job that reads, draws or writes a whole auction or project. It has a thread of
// its own, so that the workbench keeps answering, and so that Cancel can end it at any point.
import * as z from 'zod';
import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import type { JobOutput } from '../../../shared/api/jobs.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { packAuction, unpackAuction } from '../../../shared/auction/packedAuction.ts';
import type { PackedAuction } from '../../../shared/auction/packedAuction.ts';
import type { Document } from '../../../shared/document/document.ts';
import type { ImportPreview, ReadOptions } from '../../../shared/input/importing.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import { safeFileName } from '../../../shared/project/project.ts';
import { checkRounds } from '../../engine/checkRounds.ts';
import { namesKnownIn } from '../../formats/format.ts';
import type { KnownNames } from '../../formats/format.ts';
import { readAuction } from '../../formats/formats.ts';
import { previewAuction } from '../../formats/preview.ts';
import { tableWorkbook } from '../../formats/write/tableWorkbook.ts';
import { WRITERS } from '../../formats/write/writers.ts';
import { generateAuction } from '../../generators/generators.ts';
import { sampleAuction } from '../../generators/sample.ts';
import { paginate } from '../../store/pagedAuction.ts';
import type { PagedAuction } from '../../store/pagedAuction.ts';
import { resolve } from '../project/subjects.ts';
import { exportReport } from '../reports/reports.ts';
import { previewCopy } from '../sharing/previewCopy.ts';
import { saveCopy } from '../sharing/saveCopy.ts';
import { withImage } from './projectImage.ts';
import type { ProjectImage } from './projectImage.ts';
import { readPasted } from './readPasted.ts';

export interface FileToRead {
  readonly fileName: string;
  readonly bytes: Uint8Array;
  readonly options?: ReadOptions;
  readonly into?: PackedAuction;
}

/** An auction that is ready for the project's file. Only the workbench's own thread writes to that file. */
export interface NewAuction {
  readonly auction: PagedAuction;
  readonly warnings: readonly string[];
}

type OnProject<Input> = { readonly image: ProjectImage; readonly input: Input };

const tableSchema = z.array(z.array(z.union([z.string(), z.number(), z.null()]))).min(1);

/** A Buffer arrives on another thread as a plain array of bytes. */
const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const ready = (auction: Auction, warnings: readonly string[] = []): NewAuction => ({
  auction: paginate(auction),
  warnings,
});

const namesIn = (into?: PackedAuction): KnownNames | undefined => into && namesKnownIn(unpackAuction(into));

async function exportAuction(auction: Auction, format: string): Promise<OutputOf<'auctions.export'>> {
  const writer = findById(WRITERS, format, 'format');
  const fileName = `${safeFileName(auction.name)}.${writer.extensions[0]}`;
  const writing = writer.write(auction);
  if ('text' in writing) return { fileName, ...writing };
  const base64 = (await writing.bytes()).toString('base64');
  return { fileName, text: '', base64, warnings: writing.warnings };
}

export const HEAVY_STEPS = {
  preview: ({ bytes, fileName, options, into }: FileToRead): Promise<ImportPreview> =>
    previewAuction(asBuffer(bytes), fileName, options, namesIn(into)),

  async readBids({ bytes, fileName, options, into }: FileToRead): Promise<JobOutput<'readBids'>> {
    const { auction, warnings } = await readAuction(asBuffer(bytes), fileName, options, {}, namesIn(into));
    return { auction: packAuction(auction), warnings };
  },
  async import({ bytes, fileName, options }: FileToRead): Promise<NewAuction> {
    const { auction, warnings } = await readAuction(asBuffer(bytes), fileName, options);
    return ready(auction, warnings);
  },
  async activity({
    files,
    parameters,
  }: {
    files: readonly FileToRead[];
    parameters: ParameterValues;
  }): Promise<Document> {
    const [bids, prices] = files.map(({ fileName, bytes }) => ({ fileName, bytes: asBuffer(bytes) }));
    const { document, warnings } = await checkRounds(bids, prices, parameters);
    return { ...document, caveats: warnings };
  },

  readPasted: ({ text, options, known }: InputOf<'auctions.readPasted'>): ReturnType<typeof readPasted> =>
    readPasted(text, options, known),

  generate: ({ distribution, size, parameters, seed }: InputOf<'auctions.generate'>): NewAuction =>
    ready(generateAuction(distribution, size, parameters, seed)),
  sample: ({
    distribution,
    size,
    parameters,
    seed,
  }: InputOf<'auctions.sample'>): OutputOf<'auctions.sample'> =>
    sampleAuction(distribution, size, parameters, seed),

  duplicate: ({ image, input }: OnProject<InputOf<'auctions.duplicate'>>): Promise<NewAuction> =>
    withImage(image, ({ store }) => {
      const { auction } = resolve(store, input.auctionId);
      return ready({ ...auction, name: `${auction.name} (copy)` });
    }),
  export: ({ image, input }: OnProject<InputOf<'auctions.export'>>): Promise<OutputOf<'auctions.export'>> =>
    withImage(image, ({ store }) => exportAuction(resolve(store, input.auctionId).auction, input.format)),
  report: ({ image, input }: OnProject<InputOf<'reports.export'>>): Promise<OutputOf<'reports.export'>> =>
    withImage(image, (project) => exportReport(project, input)),
  async table({ bytes, fileName }: FileToRead): Promise<{ fileName: string; base64: string }> {
    const rows = asBuffer(bytes)
      .toString()
      .trimEnd()
      .split('\n')
      .flatMap((line) => JSON.parse(line) as unknown);
    const workbook = await tableWorkbook(parseWith(tableSchema, rows, 'the table'));
    return { fileName, base64: workbook.toString('base64') };
  },
  previewCopy: ({
    image,
    input,
  }: OnProject<InputOf<'others.previewCopy'>>): Promise<OutputOf<'others.previewCopy'>> =>
    withImage(image, (project) => previewCopy(project, input)),
  copy: ({ image, input }: OnProject<InputOf<'project.saveCopy'>>): Promise<void> =>
    withImage(image, (project) => saveCopy(project, input.path, input)),
};

export type StepKind = keyof typeof HEAVY_STEPS;
export type StepInput<Kind extends StepKind> = Parameters<(typeof HEAVY_STEPS)[Kind]>[0];
export type StepOutput<Kind extends StepKind> = Awaited<ReturnType<(typeof HEAVY_STEPS)[Kind]>>;

export type StepReply = Readonly<{ output: unknown } | { message: string; badInput: boolean }>;

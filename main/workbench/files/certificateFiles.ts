// A certificate with all that a reader without Bidbench needs.
import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { heading, say } from '../../../shared/document/document.ts';
import type { CertifiedRun } from '../../engine/certificates.ts';
import { documentReport, writeReport } from '../../formats/report/writeReport.ts';
import type { Installation } from '../installation.ts';

export const CHECKER_FILE = 'check-certificate.mjs';

export async function certificateArchive(
  { text, auctionText, document }: CertifiedRun,
  { checker }: Installation,
  currency = '',
): Promise<Uint8Array> {
  const howTo = [
    heading('To check it without Bidbench'),
    say`Install Node.js, unpack this archive, and run: node ${CHECKER_FILE} auction.json certificate.json`,
  ];
  const files = {
    'report.html': await writeReport(
      documentReport({ ...document, blocks: [...document.blocks, ...howTo] }, currency),
      'html',
    ),
    'certificate.json': Buffer.from(text),
    'auction.json': Buffer.from(auctionText),
    [CHECKER_FILE]: readFileSync(checker),
  };
  return zipSync(files, { level: 1 });
}

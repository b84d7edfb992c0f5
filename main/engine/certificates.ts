// Certifies a run and checks a certificate, on the workers.
import type { Auction } from '../../shared/auction/auction.ts';
import type { Document } from '../../shared/document/document.ts';
import { checkCertificate, readAuction, Rejection } from '../checker/checker.ts';
import type { Statement } from '../checker/checker.ts';
import { jsonWriter } from '../formats/write/jsonWriter.ts';
import type { PastRun } from '../mechanisms/explaining/pastRun.ts';
import { certify } from '../studies/certify/certify.ts';
import type { Certified } from '../studies/certify/certify.ts';
import { statementDocument } from '../studies/certify/statementDocument.ts';
import type { StudyTask } from '../studies/study.ts';

export interface CertifiedRun extends Certified {
  /** The auction as the checker reads it. */
  readonly auctionText: string;
  readonly document: Document;
}

export type CertificateVerdict =
  | ({ readonly passes: true; readonly hash: string } & Statement)
  | { readonly passes: false; readonly reason: string };

function auctionTextOf(auction: Auction): string {
  return (jsonWriter.write(auction) as { text: string }).text;
}

export const certifyTask: StudyTask<PastRun, null, CertifiedRun> = {
  id: 'certify',
  async run(run, _, tools) {
    const auctionText = auctionTextOf(run.auction);
    const certified = await certify(run, auctionText, tools);
    return {
      ...certified,
      auctionText,
      document: statementDocument(`Certificate for ${run.auction.name}`, run.auction, certified),
    };
  },
};

export const checkCertificateTask: StudyTask<Auction, string, CertificateVerdict> = {
  id: 'check-certificate',
  run(auction, text) {
    const auctionText = auctionTextOf(auction);
    try {
      return Promise.resolve({
        passes: true,
        ...checkCertificate(auctionText, text),
        hash: readAuction(auctionText).hash,
      });
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      return Promise.resolve({ passes: false, reason: error.message });
    }
  },
};

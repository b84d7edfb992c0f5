// The library's calls for checking someone else's outcome, and for certifying Bidbench's.
import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { Statement } from '../../checker/checker.ts';
import type { CertificateVerdict } from '../../engine/certificates.ts';
import { runAndCertify, verdictOn } from '../../engine/certifyRun.ts';
import { settingsOf } from '../../engine/settings.ts';
import { publishedTextOf } from '../../formats/tableText.ts';
import { bytesOf } from '../../workbench/files/auctionFiles.ts';
import { readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { jsonBytesOf, parseOptions, pathOf } from './options.ts';
import { RUN_OPTIONS, variantIn } from './runs.ts';
import type { RunOptions } from './runs.ts';
import { study } from './studies.ts';
import type { StudyResult } from './studies.ts';
import { installation, withEngine, WORK_OPTIONS } from './withEngine.ts';
import type { WorkOptions } from './withEngine.ts';

export interface CheckOptions extends RunOptions {
  /** For each payment. The default is one unit of the last decimal that the outcome shows. */
  readonly tolerance?: number;
}

/** A published outcome's file as text, for `check`. It may be a workbook, a table or JSON. */
export function readOutcome(file: string | URL): Promise<string> {
  return publishedTextOf(bytesOf(pathOf(file)), pathOf(file));
}

/** Checks an outcome, which is an object with `winners` or the text of a table. It gives what `bidbench check --json` prints. */
export async function check(
  auction: AuctionInput,
  outcome: string | object,
  options: CheckOptions = {},
): Promise<StudyResult<'check'>> {
  return study('check', auction, {
    ...options,
    outcome: typeof outcome === 'string' ? outcome : jsonBytesOf(outcome, 'the outcome').toString(),
  });
}

export interface CertifyResult extends Statement {
  /** The SHA-256 hash that names the auction. */
  readonly hash: string;
  /** The texts of the three files that a reader without Bidbench needs. */
  readonly certificate: string;
  readonly auction: string;
  readonly checker: string;
}

/** Makes a run, and a proof that its winners and payments are right. */
export async function certify(auction: AuctionInput, options: RunOptions = {}): Promise<CertifyResult> {
  const chosen = parseOptions(z.strictObject(RUN_OPTIONS), options);
  const given = await readingOf(auction);
  const variant = variantIn(given.auction, chosen.scenario);
  return withEngine(chosen, async (engine, control) => {
    const settings = await settingsOf(engine, { ...chosen, ...control }, given.auction);
    const { statement, hash, text, auctionText } = await runAndCertify(engine, given, settings, {
      ...control,
      variant,
    });
    return {
      ...statement,
      hash,
      certificate: text,
      auction: auctionText,
      checker: readFileSync(installation().checker, 'utf8'),
    };
  });
}

/** Checks the text of a certificate. It gives what `bidbench check-certificate --json` prints. */
export async function checkCertificate(
  auction: AuctionInput,
  certificate: string,
  options: WorkOptions & { readonly timeLimit?: number } = {},
): Promise<CertificateVerdict> {
  const chosen = parseOptions(z.strictObject({ ...WORK_OPTIONS, timeLimit: RUN_OPTIONS.timeLimit }), options);
  const text = parseWith(z.string(), certificate, 'the certificate');
  const given = await readingOf(auction);
  return withEngine(chosen, (engine, control) =>
    verdictOn(engine, given.auction, text, { ...control, timeLimit: chosen.timeLimit }),
  );
}

// The hosts' side of `certificates.ts`, which loads neither the checker nor the search for proofs.
import type { Auction } from '../../shared/auction/auction.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import type { PastRun } from '../mechanisms/explaining/pastRun.ts';
import { claimedRule } from '../studies/certify/certifiable.ts';
import { runToAskAbout } from './answerQuestion.ts';
import type { CertificateVerdict, CertifiedRun } from './certificates.ts';
import { Engine } from './engine.ts';
import type { TaskName, TaskOptions } from './engine.ts';
import { OutOfTime } from './errors.ts';
import { settingsFor } from './runAuction.ts';
import type { GivenAuction, RunOptions } from './runAuction.ts';
import type { Variant } from './variant.ts';

const CERTIFY: TaskName<PastRun, null, CertifiedRun> = { id: 'certify' };
const CHECK: TaskName<Auction, string, CertificateVerdict> = { id: 'check-certificate' };

const NO_TIME = 'The time limit ended before the proof did, so there is no certificate.';

export async function certifyRun(
  engine: Engine,
  { auction, outcome }: PastRun,
  options: TaskOptions,
): Promise<CertifiedRun> {
  claimedRule(auction, outcome);
  if (outcome.status === 'time-limit' && options.timeLimit !== undefined) throw new Error(NO_TIME);
  try {
    return await engine.perform(CERTIFY, { auction, outcome }, null, options);
  } catch (error) {
    throw error instanceof OutOfTime ? new Error(NO_TIME) : error;
  }
}

/** What cannot be certified is refused before anything is solved. */
export async function runAndCertify(
  engine: Engine,
  given: GivenAuction,
  settings: RunSettings,
  options: RunOptions & { variant: Variant },
): Promise<CertifiedRun> {
  const { variant, signal, onProgress } = options;
  claimedRule(variant.auction, settingsFor(variant, given.auction, settings));
  const run = await runToAskAbout(engine, given, settings, options);
  return certifyRun(engine, run, { signal, onProgress, timeLimit: settings.timeLimit });
}

export async function verdictOn(
  engine: Engine,
  auction: Auction,
  certificate: string,
  options: TaskOptions,
): Promise<CertificateVerdict> {
  try {
    return await engine.perform(CHECK, auction, certificate.replace(/^\uFEFF/, ''), {
      ...options,
      giveUpAfter: options.timeLimit,
    });
  } catch (error) {
    if (error instanceof OutOfTime)
      return { passes: false, reason: 'the time limit ended before the check did' };
    throw error;
  }
}

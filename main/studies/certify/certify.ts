// Makes the certificate of an exact run. Whatever it holds has passed the checker's own code.
import { isAssignment } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { isStopped } from '../../../shared/outcome/outcome.ts';
import { compareText, quote } from '../../../shared/text/wording.ts';
import { examine, FORMAT, marketsOf, MOST_BYTES, readAuction } from '../../checker/checker.ts';
import type { Certificate, Evidence, Statement } from '../../checker/checker.ts';
import { runsByBand } from '../../mechanisms/exact/stageOutcome.ts';
import { AGREEMENT, misfit } from '../../mechanisms/explaining/pastRun.ts';
import type { PastRun } from '../../mechanisms/explaining/pastRun.ts';
import { ensureSound } from '../check/storedResult.ts';
import type { Tools } from '../study.ts';
import { claimedRule } from './certifiable.ts';
import { evidenceFor } from './evidence.ts';
import { proofTask, tooLarge } from './proveBound.ts';

export interface Certified {
  /** The certificate's file. */
  readonly text: string;
  /** The SHA-256 hash that names the auction. */
  readonly hash: string;
  readonly statement: Statement;
}

/** The exact payments must be those that the run reports, or the certificate would be of another outcome. */
function ensureAgrees(parts: readonly PastRun[], { winners }: Statement): void {
  const reported = parts.flatMap(({ auction, outcome }) => {
    const own = outcome.winners.filter(
      ({ goods }) => !isAssignment(auction) || Object.keys(goods).length > 0,
    );
    return own
      .toSorted((a, b) => compareText(a.bidder, b.bidder))
      .map((winner) => ({ ...winner, noise: 10 * AGREEMENT * (outcome.welfare + (outcome.revenue ?? 0)) }));
  });
  winners.forEach(({ bidder, payment, vcg }, place) => {
    const { noise, ...winner } = reported[place];
    const differs = (proved?: string, own?: number | null): boolean =>
      proved !== undefined &&
      typeof own === 'number' &&
      Math.abs(Number(proved) - own) > noise + 10 ** -Math.max(proved.split('.').at(1)?.length ?? 0, 5);
    if (differs(payment, winner.payment)) throw misfit(`${quote(bidder)} should pay ${payment}`);
    if (differs(vcg, winner.vcg)) throw misfit(`the VCG price of ${quote(bidder)} should be ${vcg}`);
  });
}

/** The statement comes first and is laid out for reading. Each market's evidence then takes one line. */
function textOf({ markets, ...head }: Certificate): string {
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "markets": [\n${markets.map((market) => `    ${JSON.stringify(market)}`).join(',\n')}\n  ]\n}\n`;
}

/** `auctionText` is the run's auction as JSON. */
export async function certify(run: PastRun, auctionText: string, tools: Tools): Promise<Certified> {
  const rule = claimedRule(run.auction, run.outcome);
  if (isStopped(run.outcome.status))
    throw new InputError(
      'This run was stopped before its end, so there is nothing to certify. Run it again to the end.',
    );
  ensureSound(run);
  tools.progress({ phase: 'Working out the exact prices' });
  const { auction, hash } = readAuction(auctionText);
  const checked = marketsOf(auction);
  const runs = runsByBand(run);
  const parts = checked.map(
    ({ band }) => runs.find((each) => band === undefined || each.auction.goods[0].name === band) as PastRun,
  );
  const markets: Evidence[] = [];
  for (const [place, part] of parts.entries())
    markets.push(await evidenceFor(part, checked[place], rule, tools));
  const { statement, bounds } = examine(auction, checked, rule, markets);
  ensureAgrees(parts, statement);

  const proofs = bounds.flat().map(() => '');
  let [done, bytes] = [0, 0];
  const announce = (): void =>
    tools.progress({
      phase: `Proof ${Math.min(done + 1, proofs.length)} of ${proofs.length}`,
      fraction: done / proofs.length,
    });
  announce();
  await tools.spread(proofTask, { auctionText, rule, markets }, [...proofs.keys()], (proof, place) => {
    proofs[place] = proof;
    done++;
    if ((bytes += proof.length) > 0.99 * MOST_BYTES) throw tooLarge();
    announce();
  });
  const proved = markets.map((market, place) => ({
    ...market,
    proofs: proofs.splice(0, bounds[place].length),
  }));
  return {
    text: textOf({ format: FORMAT, auction: hash, rule, statement, markets: proved }),
    hash,
    statement,
  };
}

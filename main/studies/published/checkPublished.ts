// Checks an outcome that someone else has published. It takes the allocation as given, so another optimal one passes.
import { weightOf } from '../../../shared/auction/attributes.ts';
import { AUCTION_KINDS, byName, isTender, MAX_AMOUNT } from '../../../shared/auction/auction.ts';
import type { Auction, Good, Package } from '../../../shared/auction/auction.ts';
import { winningsOf } from '../../../shared/auction/constraints/constraints.ts';
import { tieBreakText } from '../../../shared/auction/tieBreaks.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import { packageOf } from '../../../shared/outcome/outcome.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import type { PublishedOutcome } from '../../../shared/outcome/published/published.ts';
import { readPublished } from '../../../shared/outcome/published/readPublished.ts';
import { DEFAULT_SEED } from '../../../shared/parameters/commonParameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { MECHANISM_SETTINGS } from '../../../shared/studies/fields.ts';
import { quote } from '../../../shared/text/wording.ts';
import { toMoney } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import { core } from '../../mechanisms/core/core.ts';
import { payAsBid } from '../../mechanisms/exact/payAsBid.ts';
import { vcg } from '../../mechanisms/exact/vcg.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import { Stopped } from '../../solver/solver.ts';
import { NOISE } from '../check/outcomeFault.ts';
import type { Study, Tools } from '../study.ts';
import { betterAllocation, blockingCoalition, outcomeOfPart, partsOf } from './allocationCheck.ts';
import type { Part } from './allocationCheck.ts';
import { breachesOf } from './breaches.ts';
import { findBids } from './findBids.ts';
import type { Found } from './findBids.ts';
import { allocationIn, UNSETTLED } from './findings.ts';
import type { Findings } from './findings.ts';
import { findingsDocument } from './findingsDocument.ts';
import { OTHER_CORE_RULES, Pricer, pricesIn } from './rulePrices.ts';
import type { NamedRule, PricesByWinner } from './rulePrices.ts';

export interface CheckInput {
  /** A table or JSON. */
  readonly outcome: string;
  readonly settings: RunSettings;
  readonly tolerance?: number | null;
}

/** Its steps fill in the findings, so that a time limit leaves those that were reached. */
class Check {
  readonly findings: Findings;
  private readonly auction: Auction;
  private readonly settings: RunSettings;
  private readonly tools: Tools;
  private readonly tolerance: number;
  /** The total of the winning bids. */
  private size = 0;

  constructor(auction: Auction, settings: RunSettings, tolerance: number, tools: Tools) {
    this.auction = auction;
    this.settings = settings;
    this.tools = tools;
    this.tolerance = tolerance;
    this.findings = { verdicts: { ...UNSETTLED }, tolerance, notes: [] };
  }

  async run(published: PublishedOutcome): Promise<void> {
    const { auction, findings, settings, tools } = this;
    const found = await findBids(auction, published, autoSolver.within(tools.deadline));
    const faults = found.faults.length > 0 ? found.faults : breachesOf(auction, found.won);
    findings.verdicts.feasible = faults.length === 0;
    if (faults.length > 0) {
      Object.assign(findings, { faults, verdicts: { ...findings.verdicts, followsRule: false } });
      return;
    }
    const parts = partsOf(auction, found);
    const paid = new Map(
      [...found.rows].map(([bidder, rows]) => [bidder, tidy(sum(rows.map(({ payment = 0 }) => payment)))]),
    );
    const pricer = new Pricer(auction, found.won, tools);
    const atBids = this.checkRange(parts, paid);
    const isExact = mechanismFor(settings).family === 'exact';
    const isOptimal = await this.checkOptimum(parts);
    if (isOptimal || !isExact) this.checkRule(await pricer.outcomeUnder(settings), found, paid);
    else findings.verdicts.followsRule = false;
    if (!isOptimal) {
      findings.verdicts.leastRevenue = false;
      return this.checkCore(parts);
    }
    await this.checkPrices(parts, paid, atBids, pricer);
    await this.noteTieBreaks(found);
  }

  /** Amounts that were worked out in different ways differ in their last digits, whatever the tolerance. */
  private agree(a: number, b: number, payments = 1): boolean {
    return Math.abs(a - b) <= payments * this.tolerance * (1 + 1e-9) + 10 * NOISE * this.size;
  }

  private matches(paid: PricesByWinner, prices: PricesByWinner): boolean {
    return [...new Set([...paid.keys(), ...prices.keys()])].every((bidder) =>
      this.agree(paid.get(bidder) ?? 0, prices.get(bidder) ?? 0),
    );
  }

  /** Gives the payments under pay-as-bid. */
  private checkRange(parts: readonly Part[], paid: PricesByWinner): PricesByWinner {
    const priced = parts.flatMap(
      ({ market, winners }) =>
        outcomeOf(market, winners, { payments: new Map(winners.map(({ bidder, value }) => [bidder, value])) })
          .winners,
    );
    const byWinner = Map.groupBy(priced, ({ bidder }) => bidder);
    const atBids = new Map(
      [...byWinner].map(([bidder, own]) => [bidder, sum(own.map(({ payment }) => payment ?? 0))]),
    );
    this.size = sum(atBids.values());
    const exceeds = (a: number, b: number): boolean => a > b && !this.agree(a, b);
    const outOfRange = [...paid].flatMap(([bidder, payment]) => {
      const [who, bid] = [quote(bidder), atBids.get(bidder) ?? 0];
      if (isTender(this.auction) && byWinner.has(bidder))
        return exceeds(bid, payment)
          ? `${who} is paid ${payment}, which is less than its bid of ${bid}.`
          : [];
      if (exceeds(payment, bid))
        return byWinner.has(bidder)
          ? `${who} pays ${payment}, which is more than its bid of ${bid}.`
          : `${who} has a payment of ${payment}, and wins nothing.`;
      const reserve = byWinner.get(bidder)?.[0].reserve ?? 0;
      return exceeds(reserve, payment)
        ? `${who} pays ${payment}, which is less than its reserve of ${reserve}.`
        : [];
    });
    if (outOfRange.length > 0)
      Object.assign(this.findings, { outOfRange, verdicts: { ...this.findings.verdicts, inCore: false } });
    return atBids;
  }

  private async checkOptimum(parts: readonly Part[]): Promise<boolean> {
    const { findings, tools } = this;
    tools.progress({ phase: 'Looking for a better allocation' });
    for (const part of parts) {
      const better = await betterAllocation(part, tools.deadline);
      if (!better) continue;
      const { market, allocation } = part;
      const by = tidy(toMoney(market, valueOf(better, market.values) - valueOf(allocation, market.values)));
      findings.better = { by, winners: allocationIn(outcomeOfPart(part, better)) };
      findings.verdicts.inCore = false;
      break;
    }
    tools.progress({ phase: 'Working out the prices' });
    return (findings.verdicts.optimal = !findings.better);
  }

  private checkRule(right: Outcome, { won }: Found, paid: PricesByWinner): void {
    const prices = pricesIn(right);
    const ids = (bids: readonly string[]): string =>
      bids
        .filter((id) => id !== '')
        .sort()
        .join('\n');
    const isSame = ids(right.winners.flatMap(({ bids }) => bids)) === ids(won.map(({ id }) => id));
    if (!isSame) this.findings.notes.push('The stated rule chooses other winning bids.');
    this.findings.prices = [...new Set([...paid.keys(), ...prices.keys()])].map((bidder) => ({
      bidder,
      published: paid.get(bidder) ?? null,
      right: prices.get(bidder) ?? null,
      agrees: this.agree(paid.get(bidder) ?? 0, prices.get(bidder) ?? 0),
    }));
    this.findings.verdicts.followsRule = isSame && this.matches(paid, prices);
  }

  private async checkCore(parts: readonly Part[]): Promise<void> {
    const { findings, tools } = this;
    tools.progress({ phase: 'Looking for a blocking coalition' });
    for (const part of parts) {
      const blocking =
        part.payments && (await blockingCoalition(part, part.payments, this.tolerance, tools.deadline));
      if (!blocking) continue;
      const { allocation, ...figures } = blocking;
      findings.blocking = { ...figures, winners: allocationIn(allocation) };
      findings.verdicts.inCore = false;
      return;
    }
    if (parts.every(({ payments }) => payments)) findings.verdicts.inCore ??= true;
    else
      findings.notes.push(
        "Whether the payments are in the core depends on each band's prices, and the outcome gives only the totals.",
      );
  }

  private async checkPrices(
    parts: readonly Part[],
    paid: PricesByWinner,
    atBids: PricesByWinner,
    pricer: Pricer,
  ): Promise<void> {
    const { findings } = this;
    const usual = await pricer.builtIn({ mechanism: core.id, parameters: {} });
    const explainedBy: NamedRule[] = this.matches(paid, atBids)
      ? [{ mechanism: payAsBid.id, parameters: {} }]
      : [];
    findings.explainedBy = explainedBy;
    if (typeof usual === 'string') {
      findings.notes.push(usual);
      return this.checkCore(parts);
    }
    const [published, least] = [tidy(sum(paid.values())), usual.revenue ?? NaN];
    findings.revenue = { published, least };
    findings.verdicts.leastRevenue = this.agree(published, least, paid.size);
    if (
      this.matches(
        paid,
        pricesIn(usual, (winner) => winner.vcg),
      )
    )
      explainedBy.push({ mechanism: vcg.id, parameters: {} });
    const isUsualCore = this.matches(paid, pricesIn(usual));
    if (isUsualCore) explainedBy.push({ mechanism: core.id, parameters: {} });
    // The run has proved that nothing blocks its own prices.
    if (isUsualCore && parts.length === 1) findings.verdicts.inCore ??= true;
    else await this.checkCore(parts);
    if (isUsualCore) findings.verdicts.inCore ??= true;
    if (explainedBy.length > 0 || findings.verdicts.inCore === false || findings.verdicts.followsRule) return;
    this.tools.progress({ phase: 'Trying other core rules' });
    for (const parameters of OTHER_CORE_RULES.filter(
      ({ minRevenue }) => (minRevenue !== 'no') === findings.verdicts.leastRevenue,
    )) {
      const other = await pricer.builtIn({ mechanism: core.id, parameters });
      if (typeof other !== 'string' && this.matches(paid, pricesIn(other)))
        explainedBy.push({ mechanism: core.id, parameters });
    }
  }

  /** An allocation that loses a tie-break is still optimal, so this changes no verdict. */
  private async noteTieBreaks({ won }: Found): Promise<void> {
    const { auction } = this;
    const { tieBreaks = [] } = auction.rules;
    if (tieBreaks.length === 0) return;
    const { outcome } = await this.tools.run(auction, {
      mechanism: payAsBid.id,
      parameters: {},
      seed: DEFAULT_SEED,
    });
    const goods = byName(auction.goods);
    const scoreOf = (packages: readonly Package[], measure: string): number =>
      measure === 'winners'
        ? packages.length
        : tidy(
            sum(packages.flat().map(([good, units]) => units * weightOf(goods.get(good) as Good, measure))),
          );
    const lost = tieBreaks.find(
      ({ measure }) =>
        scoreOf(outcome.winners.map(packageOf), measure) !==
        scoreOf(
          winningsOf(won).map(({ items }) => items),
          measure,
        ),
    );
    if (lost)
      this.findings.notes.push(
        `Another allocation is as good, and the tie-break for ${tieBreakText(lost)} prefers it.`,
      );
  }
}

export const checkStudy: Study<'check', CheckInput, Findings> = {
  kind: 'check',
  version: 1,
  title: 'Check an outcome',
  about: 'auction',
  kinds: AUCTION_KINDS,
  input: {
    outcome: {
      kind: 'text',
      label: 'Outcome',
      help: 'A line for each winner: its name, its package and its payment.',
      default: null,
      required: true,
    },
    settings: { ...MECHANISM_SETTINGS, label: 'Stated rule' },
    tolerance: {
      kind: 'number',
      label: 'Tolerance',
      help: 'How far each payment may be off. Empty for one unit of the last decimal shown.',
      min: 0,
      max: MAX_AMOUNT,
      default: null,
    },
  },
  form: {
    label: 'Check an outcome',
    intro: 'Whether published winners and prices are right for these bids.',
  },
  keeping: 'rechecked',
  inputText: ({ settings }, describe) => describe(settings),
  emptyData: () => ({ verdicts: UNSETTLED, notes: [] }),
  async answer({ auction }, { outcome, settings, tolerance }, tools) {
    const published = readPublished(outcome, auction);
    const check = new Check(auction, settings, tolerance ?? Number(`1e-${published.decimals}`), tools);
    let timedOut = false;
    try {
      await check.run(published);
    } catch (error) {
      if (!(error instanceof Stopped && error.reason === 'time-limit')) throw error;
      timedOut = true;
    }
    return {
      ...findingsDocument(auction, published, check.findings, mechanismFor(settings).name, timedOut),
      data: check.findings,
      timedOut,
    };
  },
};

// What a buyer's rules cost: the cheapest award with one rule changed at a time.
import type { Auction } from '../../../shared/auction/auction.ts';
import { constraintsIn, constraintText, withOnly } from '../../../shared/auction/constraints/constraints.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import { hasFreeDisposal } from '../../../shared/auction/tender.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import { DEFAULT_SEED } from '../../../shared/parameters/commonParameters.ts';
import type { NoInput } from '../../../shared/studies/fields.ts';
import { counted, listed } from '../../../shared/text/wording.ts';
import { payAsBid } from '../../mechanisms/exact/payAsBid.ts';
import { Stopped } from '../../solver/solver.ts';
import type { Answer, Study, Tools } from '../study.ts';

interface Award {
  /** Null where no award obeys the rules. */
  readonly cost: number | null;
  readonly suppliers: readonly string[];
}

/** Solves tenders in turn, each starting from the last one's award. At the time limit it keeps those that it has. */
class Awards {
  timedOut = false;
  private readonly tools: Tools;
  private last?: readonly string[];

  constructor(tools: Tools) {
    this.tools = tools;
  }

  async of(tender: Auction, phase: string): Promise<Award | undefined> {
    this.tools.progress({ phase });
    const untied = { ...tender, rules: { ...tender.rules, tieBreaks: [] } };
    try {
      const { status, outcome } = await this.tools.run(
        untied,
        { mechanism: payAsBid.id, parameters: { ties: 'any' }, seed: DEFAULT_SEED },
        { startFrom: this.last },
      );
      if (status === 'infeasible') return { cost: null, suppliers: [] };
      this.last = outcome.winners.flatMap(({ bids }) => bids);
      return { cost: outcome.objective, suppliers: outcome.winners.map(({ bidder }) => bidder) };
    } catch (error) {
      if (!(error instanceof Stopped && error.reason === 'time-limit' && this.last)) throw error;
      this.timedOut = true;
      return undefined;
    }
  }

  get notes(): Block[] {
    return this.timedOut ? [say`The time limit ended this early, so some rows are missing.`] : [];
  }
}

const countsAllWinners = ({ measure, bidders, goods, within, per, each }: Limit): boolean =>
  measure === 'winners' && !bidders && !goods && !within?.length && !per && !each;

export type SupplierPoint = Award & { readonly most: number };

async function costBySuppliers(tender: Auction, tools: Tools): Promise<Answer<{ points: SupplierPoint[] }>> {
  const others = (tender.rules.limits ?? []).filter((limit) => !countsAllWinners(limit));
  const withLimits = (...added: Limit[]): Auction => ({
    ...tender,
    rules: { ...tender.rules, limits: [...others, ...added] },
  });
  const awards = new Awards(tools);
  const free = await awards.of(withLimits(), 'Any number of suppliers');
  if (!free || free.cost === null)
    throw new InputError('No award obeys the rules, whatever the number of suppliers.');
  const least = free.cost;
  const points: SupplierPoint[] = [{ ...free, most: free.suppliers.length }];
  for (let most = free.suppliers.length - 1; most > 0 && points[0].cost !== null; most--) {
    const award = await awards.of(
      withLimits({ measure: 'winners', max: most }),
      `At most ${counted(most, 'supplier')}`,
    );
    if (!award) break;
    points.unshift({ ...award, most });
  }
  const line = points.flatMap(({ most, cost }) =>
    cost === null ? [] : [[most, difference(cost, least)] as const],
  );
  return {
    title: 'Cost against the number of suppliers',
    data: { points },
    timedOut: awards.timedOut,
    blocks: [
      ...awards.notes,
      {
        kind: 'lines',
        title: 'Cost above the cheapest award',
        axis: 'Suppliers, at most',
        series: [{ name: 'Extra cost', points: line }],
      },
      {
        kind: 'table',
        title: 'Cost by the number of suppliers',
        head: ['At most', 'Suppliers', 'Total cost', 'Above the cheapest'],
        rows: points.map(({ most, cost, suppliers }) => [
          String(most),
          cost === null ? 'No award is possible' : listed(suppliers, ', ', 8),
          cost,
          cost === null ? null : difference(cost, least),
        ]),
        textColumns: 2,
      },
      say`Costs are at the prices bid, with the outside costs. Any limit on the number of all winners is set aside, and the other rules hold.`,
    ],
  };
}

export interface RuleCost {
  readonly rule: string;
  /** What lifting it alone would save. */
  readonly cost: number;
}

async function ruleCosts(tender: Auction, tools: Tools): Promise<Answer<{ rules: RuleCost[] }>> {
  const all = constraintsIn(tender.rules);
  const keeping = (kept: typeof all): Auction => ({ ...tender, rules: withOnly(tender.rules, kept) });
  const lifted: (readonly [string, Auction])[] = [
    ...all.map((rule) => [constraintText(rule), keeping(all.filter((other) => other !== rule))] as const),
    ...(all.length > 1 ? [['All the limits together', keeping([])] as const] : []),
    ...(hasFreeDisposal(tender)
      ? []
      : [
          [
            'No more is bought than is needed.',
            { ...tender, rules: { ...tender.rules, freeDisposal: true } },
          ] as const,
        ]),
  ];
  const awards = new Awards(tools);
  const own = (await awards.of(tender, 'The award'))?.cost ?? null;
  if (own === null)
    throw new InputError('No award obeys the rules. Run the tender to see which of them conflict.');
  const rules: RuleCost[] = [];
  for (const [rule, freer] of lifted) {
    const award = await awards.of(freer, `Rule ${rules.length + 1} of ${lifted.length}`);
    if (!award) break;
    rules.push({ rule, cost: difference(own, award.cost ?? own) });
  }
  return {
    title: 'What each rule costs',
    data: { rules },
    timedOut: awards.timedOut,
    blocks: [
      ...awards.notes,
      say`Under all the rules, the cheapest award costs ${own}. A rule's cost is what lifting it alone would save.`,
      lifted.length === 0
        ? say`This tender has no rule to lift.`
        : {
            kind: 'table',
            title: 'The rules',
            head: ['Rule', 'Cost'],
            rows: rules.map(({ rule, cost }) => [rule, cost]),
            textColumns: 1,
          },
    ],
  };
}

export const suppliersStudy: Study<'suppliers', NoInput, { points: SupplierPoint[] }> = {
  kind: 'suppliers',
  version: 1,
  title: 'Cost against the number of suppliers',
  about: 'auction',
  kinds: ['tender'],
  input: {},
  command: { summary: "give a tender's cost against the number of suppliers" },
  form: {
    label: 'Count suppliers',
    intro: 'What the award costs with at most one supplier, two, and so on.',
  },
  answer: ({ auction }, _, tools) => costBySuppliers(auction, tools),
  emptyData: () => ({ points: [] }),
};

export const ruleCostsStudy: Study<'rule-costs', NoInput, { rules: RuleCost[] }> = {
  kind: 'rule-costs',
  version: 1,
  title: 'What each rule costs',
  about: 'auction',
  kinds: ['tender'],
  input: {},
  command: { summary: 'say what each rule of a tender costs' },
  form: { label: 'Cost the rules', intro: 'What lifting each rule alone would save.' },
  answer: ({ auction }, _, tools) => ruleCosts(auction, tools),
  emptyData: () => ({ rules: [] }),
};

// A limit as the sentence that its form shows, and back.
import { LIMIT_FIELDS, measureOf } from '../../shared/auction/constraints/limits/limit.ts';
import type { Limit } from '../../shared/auction/constraints/limits/limit.ts';
import { picker } from '../../shared/auction/schema/editing.ts';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { tidy } from '../../shared/numbers/amounts.ts';
import { typedAmount } from '../../shared/numbers/numberText.ts';
import { quote } from '../../shared/text/wording.ts';
import { typedMoney } from '../bids/typedCells.ts';

export type Relation = 'at most' | 'at least' | 'from';

/** Such as "at most 30", or "from 10 to 40 per cent". */
export interface Clause {
  readonly relation: Relation;
  readonly figure: string;
  /** The upper end, after "from". */
  readonly upTo: string;
  readonly isShare: boolean;
}

export interface HoldingDraft {
  readonly bidder?: string;
  /** Without a group, the bidder holds that much in each. */
  readonly group?: string;
  readonly amount: string;
}

export interface LimitDraft {
  readonly name: string;
  readonly each: boolean;
  readonly bidders: readonly string[];
  readonly measure: string;
  /** There are two only for a limit that came with both figures and shares. */
  readonly clauses: readonly Clause[];
  readonly goods: readonly string[];
  readonly within: ReadonlyMap<string, readonly string[]>;
  /** Blank for all the goods together. */
  readonly per: string;
  readonly ifWinning: boolean;
  readonly holdings: readonly HoldingDraft[];
}

function clausesOf(low: number | undefined, high: number | undefined, isShare: boolean): Clause[] {
  const texts = [low, high].flatMap((figure) =>
    figure === undefined ? [] : String(isShare ? tidy(100 * figure) : figure),
  );
  const relation = low === undefined ? 'at most' : high === undefined ? 'at least' : 'from';
  return texts.length > 0 ? [{ relation, figure: texts[0], upTo: texts.at(1) ?? '', isShare }] : [];
}

export function limitDraftOf(limit?: Limit): LimitDraft {
  const {
    name = '',
    bidders = [],
    goods = [],
    within,
    per = '',
    ifWinning = false,
    held = [],
    heldIn = [],
  } = limit ?? {};
  return {
    name,
    bidders,
    goods,
    per,
    ifWinning,
    each: limit ? limit.each === true : true,
    measure: measureOf(limit ?? {}),
    clauses: limit
      ? [...clausesOf(limit.min, limit.max, false), ...clausesOf(limit.minShare, limit.maxShare, true)]
      : [{ relation: 'at most', figure: '', upTo: '', isShare: false }],
    within: new Map(within),
    holdings: [
      ...held.map(([bidder, amount]) => ({ bidder, amount: String(amount) })),
      ...heldIn.map((each) => ({ ...each, amount: String(each.amount) })),
    ],
  };
}

function figuresIn({ relation, figure, upTo, isShare }: Clause): Limit {
  const read = (text: string): number => {
    if (text.trim() === '') throw new InputError('A figure is missing.');
    if (!isShare) return typedMoney(text, 'figure');
    const percent = typedAmount(text.replace(/%\s*$/, ''), 'share');
    if (percent > 100) throw new InputError('A share is at most 100%.');
    return tidy(percent / 100);
  };
  const [low, high] = isShare ? ['minShare', 'maxShare'] : ['min', 'max'];
  if (relation === 'at most') return { [high]: read(figure) };
  return { [low]: read(figure), ...(relation === 'from' && { [high]: read(upTo) }) };
}

function holdingsIn({ holdings, per }: LimitDraft): Limit {
  const read = holdings
    .filter(({ bidder, amount }) => bidder !== undefined || amount.trim() !== '')
    .map(({ bidder, group, amount }) => {
      if (bidder === undefined) throw new InputError('A holding needs its bidder.');
      if (group !== undefined && per === '')
        throw new InputError(
          `The holding of ${quote(bidder)} is for ${quote(group)}, but the limit holds in no group.`,
        );
      return { bidder, group, amount: typedAmount(amount, `holding of ${quote(bidder)}`) };
    });
  return {
    held: read.flatMap(({ bidder, group, amount }) =>
      group === undefined ? [[bidder, amount] as const] : [],
    ),
    heldIn: read.flatMap(({ bidder, group, amount }) =>
      group === undefined ? [] : { group, bidder, amount },
    ),
  };
}

export function hasFloor({ clauses }: LimitDraft): boolean {
  return clauses.some(({ relation }) => relation !== 'at most');
}

/** Throws for what is missing or unreadable. */
export function limitOfDraft(draft: LimitDraft): Limit {
  const { bidders, goods, measure } = draft;
  const orNone = <Value extends { readonly length: number }>(value: Value): Value | undefined =>
    value.length > 0 ? value : undefined;
  return picker(LIMIT_FIELDS)({
    name: orNone(cleanName(draft.name)),
    measure,
    bidders: orNone(bidders),
    goods: orNone(goods),
    within: [...draft.within].filter(([, groups]) => groups.length > 0),
    per: orNone(draft.per),
    each: draft.each || undefined,
    ...draft.clauses.map(figuresIn).reduce((a, b) => ({ ...a, ...b })),
    ifWinning: (draft.ifWinning && hasFloor(draft)) || undefined,
    ...(measure !== 'winners' && holdingsIn(draft)),
  });
}

import { AUCTION_KINDS, isTender, MAX_AMOUNT } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { constraintName } from '../../../shared/auction/constraints/constraints.ts';
import { checkLimit, FIGURE_NAMES, figuresOf } from '../../../shared/auction/constraints/limits/limit.ts';
import { limitLabel } from '../../../shared/auction/constraints/limits/limitText.ts';
import { applyChange, bidText } from '../../../shared/auction/scenario.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block, LinesBlock, Point } from '../../../shared/document/document.ts';
import { at, InputError, messageOf } from '../../../shared/input/errors.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { wordsOfKind } from '../../../shared/outcome/tenderOutcome.ts';
import type { Words } from '../../../shared/outcome/tenderOutcome.ts';
import { labelOf, resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { MECHANISM_SETTINGS } from '../../../shared/studies/fields.ts';
import { counted, listed, quote } from '../../../shared/text/wording.ts';
import { sortedByName } from '../../market/outcome.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import { Stopped } from '../../solver/solver.ts';
import type { Answer, Study, Tools } from '../study.ts';

export type SweepQuantity = Readonly<
  | { kind: 'reserve'; good?: string }
  | { kind: 'bid'; bid: string }
  | { kind: 'parameter'; key: string }
  | { kind: 'limit' | 'floor'; limit: string }
>;

export interface SweepInput {
  readonly settings: RunSettings;
  readonly quantity: SweepQuantity;
  readonly from: number;
  readonly to: number;
  /** How many values, evenly spaced and with both ends. */
  readonly points?: number;
}

export interface SweepPoint {
  readonly value: number;
  readonly welfare: number;
  readonly revenue: number;
  readonly winners: readonly { readonly bidder: string; readonly payment: number }[];
}

export interface Sweep {
  readonly points: SweepPoint[];
  /** The values at which the mechanism gave no outcome. */
  readonly failures: { readonly value: number; readonly error: string }[];
  timedOut: boolean;
}

const MOST_LINES = 8;

interface Axis {
  readonly name: string;
  readonly whole?: boolean;
  at(value: number): [Auction, RunSettings];
}

/** A limit is given by its name or its number. `limit` varies its cap if it has one, and `floor` always its floor. */
function limitAxis(auction: Auction, settings: RunSettings, kind: 'limit' | 'floor', which: string): Axis {
  const { limits = [] } = auction.rules;
  const named = limits.findIndex((limit, index) => limitLabel(limit, index) === which);
  const index = named >= 0 ? named : limits.findIndex((_, place) => String(place + 1) === which);
  if (index < 0) throw new InputError(`the auction has no limit ${quote(which)}`);
  const limit = limits[index];
  const figure = figuresOf(limit).find((each) => kind === 'limit' || each.startsWith('min'));
  if (!figure) throw new InputError(`the limit ${quote(which)} has no floor`);
  return {
    name: `${limitLabel(limit, index)} (${FIGURE_NAMES[figure]})`,
    at(value) {
      const varied = { ...limit, [figure]: value };
      at(constraintName({ noun: 'limit' }, index, limit), () => checkLimit(varied, auction.goods));
      return [{ ...auction, rules: { ...auction.rules, limits: limits.with(index, varied) } }, settings];
    },
  };
}

function axisOf(auction: Auction, settings: RunSettings, quantity: SweepQuantity): Axis {
  if ('limit' in quantity) return limitAxis(auction, settings, quantity.kind, quantity.limit);
  if (quantity.kind === 'reserve')
    return {
      name: `Reserve of ${quantity.good ?? 'every good'}`,
      at: (reserve) => [
        applyChange(auction, { kind: 'set-reserve', good: quantity.good, reserve }),
        settings,
      ],
    };
  if (quantity.kind === 'bid') {
    const bid = auction.bids.find(({ id }) => id === quantity.bid);
    return {
      name: bid ? bidText(bid) : '',
      at: (price) => [applyChange(auction, { kind: 'set-price', bid: quantity.bid, price }), settings],
    };
  }
  const mechanism = mechanismFor(settings);
  const parameter = mechanism.parameters.find(({ key }) => key === quantity.key);
  if (parameter?.kind !== 'number' && parameter?.kind !== 'integer')
    throw new InputError(`${mechanism.id} has no numeric parameter ${quote(quantity.key)}`);
  return {
    name: labelOf(parameter),
    whole: parameter.kind === 'integer',
    at: (value) => [
      auction,
      {
        ...settings,
        parameters: resolveParameters(mechanism, { ...settings.parameters, [quantity.key]: value }),
      },
    ],
  };
}

function chartsOf(axis: Axis, points: readonly SweepPoint[], words: Words): Block[] {
  const payments = points.map(
    ({ winners }) => new Map(winners.map(({ bidder, payment }) => [bidder, payment])),
  );
  const bidders = sortedByName([...new Set(payments.flatMap((paid) => [...paid.keys()]))], (name) => name);
  const series = bidders.map((name) => ({
    name,
    points: points.map(({ value }, index): Point => [value, payments[index].get(name) ?? 0]),
  }));
  const movementOf = ({ points: line }: LinesBlock['series'][number]): number =>
    Math.max(...line.map((point) => point[1])) - Math.min(...line.map((point) => point[1]));
  const moving = new Set(series.toSorted((a, b) => movementOf(b) - movementOf(a)).slice(0, MOST_LINES));
  const total = (name: string, figure: 'welfare' | 'revenue'): LinesBlock['series'][number] => ({
    name,
    points: points.map((point) => [point.value, point[figure]]),
  });
  return [
    {
      kind: 'lines',
      title: `${words.welfare} and ${words.revenue.toLowerCase()}`,
      axis: axis.name,
      series: [total(words.welfare, 'welfare'), total(words.revenue, 'revenue')],
    },
    {
      kind: 'lines',
      title: 'Payments',
      axis: axis.name,
      series: series.filter((each) => moving.has(each)),
    },
    ...(series.length > MOST_LINES
      ? [say`The chart has the ${String(MOST_LINES)} payments that move most. The table has all.`]
      : []),
    {
      kind: 'table',
      title: 'The sweep',
      head: [axis.name, words.welfare, words.revenue, ...bidders],
      rows: points.map(({ value, welfare, revenue }, index) => [
        String(value),
        welfare,
        revenue,
        ...bidders.map((name) => payments[index].get(name) ?? ''),
      ]),
      textColumns: 1,
    },
  ];
}

function gapsOf({ points, failures, timedOut }: Sweep, planned: number): Block[] {
  const reached = String(points.length + failures.length);
  return [
    ...(timedOut
      ? [say`The time limit ended the sweep after ${reached} of ${counted(planned, 'point')}.`]
      : []),
    ...[...Map.groupBy(failures, ({ error }) => error)].map(
      ([error, alike]) => say`No outcome at ${listed(alike.map(({ value }) => String(value)))}: ${error}`,
    ),
  ];
}

/** It keeps the points that it has, whatever becomes of the others. It fails only if it has none. */
async function sweep(auction: Auction, question: Required<SweepInput>, tools: Tools): Promise<Answer<Sweep>> {
  const { from, to, settings } = question;
  if (from === to) throw new InputError('the two ends of the sweep are the same');
  const axis = axisOf(auction, forVariation(auction, auction, settings), question.quantity);
  const spaced = Array.from({ length: question.points }, (_, index) =>
    Number((from + ((to - from) * index) / (question.points - 1)).toPrecision(13)),
  );
  const values = [...new Set(spaced.map((value) => (axis.whole ? Math.round(value) : tidy(value))))];
  // Refuses an end that is out of range before anything is solved.
  for (const end of [values[0], values[values.length - 1]]) axis.at(end);
  const found: Sweep = { points: [], failures: [], timedOut: false };
  let firstError: unknown;
  for (const [index, value] of values.entries()) {
    tools.progress({ phase: `Point ${index + 1} of ${values.length}`, fraction: index / values.length });
    try {
      const { status, outcome } = await tools.run(...axis.at(value));
      if (status === 'infeasible') throw new InputError('No allocation obeys the rules.');
      const { welfare, revenue, winners } = outcome;
      found.points.push({
        value,
        welfare,
        revenue: revenue ?? 0,
        winners: winners.map(({ bidder, payment }) => ({ bidder, payment: payment ?? 0 })),
      });
    } catch (error) {
      firstError ??= error;
      if (error instanceof Stopped) {
        if (error.reason !== 'time-limit') throw error;
        found.timedOut = true;
        break;
      }
      found.failures.push({ value, error: messageOf(error) });
    }
  }
  if (found.points.length === 0) throw firstError;
  return {
    title: `Sweep under ${mechanismFor(settings).name}: ${axis.name}`,
    data: found,
    timedOut: found.timedOut,
    blocks: [
      ...gapsOf(found, values.length),
      ...chartsOf(axis, found.points, wordsOfKind(isTender(auction))),
    ],
  };
}

const END = { kind: 'number', min: 0, max: MAX_AMOUNT, default: null, required: true } as const;

export const sweepStudy: Study<'sweep', SweepInput, Sweep> = {
  kind: 'sweep',
  version: 1,
  title: 'Sweep',
  about: 'auction',
  kinds: AUCTION_KINDS,
  input: {
    settings: MECHANISM_SETTINGS,
    quantity: {
      kind: 'tagged',
      label: 'Quantity',
      help: 'reserve, reserve:GOOD, bid:ID, limit:NAME, floor:NAME or parameter:KEY',
      cases: {
        reserve: { key: 'good', optional: true, isName: true },
        bid: { key: 'bid' },
        limit: { key: 'limit', isName: true },
        floor: { key: 'limit', isName: true },
        parameter: { key: 'key' },
      },
    },
    from: { ...END, label: 'From', help: 'The first value.' },
    to: { ...END, label: 'To', help: 'The last value.' },
    points: {
      kind: 'integer',
      label: 'Points',
      help: 'How many values to try. They are evenly spaced, and include both ends.',
      usageHelp: 'how many values',
      min: 2,
      max: 1000,
      default: 11,
    },
  },
  command: { summary: 'run a mechanism over a range of one quantity' },
  form: { label: 'Sweep', intro: 'The totals and the payments as one quantity varies.' },
  answer: ({ auction }, input, tools) => sweep(auction, input, tools),
  inputText({ settings, quantity, from, to, points }, describe) {
    const swept = quantity.kind === 'parameter' ? quantity.key : undefined;
    return `${describe(settings, swept)}; ${counted(points, 'point')} from ${from} to ${to}`;
  },
  emptyData: () => ({ points: [], failures: [], timedOut: true }),
};

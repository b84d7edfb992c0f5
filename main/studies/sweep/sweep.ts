import type { Auction } from '../../../shared/auction/auction.ts';
import { applyChange, bidText } from '../../../shared/auction/scenario.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block, LinesBlock, Point } from '../../../shared/document/document.ts';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { labelOf, resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import type { QuestionOf, SweepQuantity } from '../../../shared/studies/studies.ts';
import { counted, listed, quote } from '../../../shared/text/wording.ts';
import { sortedByName } from '../../market/outcome.ts';
import { mechanismById } from '../../mechanisms/mechanisms.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import { Stopped } from '../../solver/solver.ts';
import type { Answer, Tools } from '../study.ts';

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

function axisOf(auction: Auction, settings: RunSettings, quantity: SweepQuantity): Axis {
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
  const mechanism = mechanismById(settings.mechanism);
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

function chartsOf(axis: Axis, points: readonly SweepPoint[]): Block[] {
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
      title: 'Welfare and revenue',
      axis: axis.name,
      series: [total('Welfare', 'welfare'), total('Revenue', 'revenue')],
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
      head: [axis.name, 'Welfare', 'Revenue', ...bidders],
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
export async function sweep(
  auction: Auction,
  question: QuestionOf<'sweep'>,
  tools: Tools,
): Promise<Answer<Sweep>> {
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
      const { welfare, revenue, winners } = (await tools.run(...axis.at(value))).outcome;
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
    title: `Sweep under ${mechanismById(settings.mechanism).name}: ${axis.name}`,
    data: found,
    timedOut: found.timedOut,
    blocks: [...gapsOf(found, values.length), ...chartsOf(axis, found.points)],
  };
}

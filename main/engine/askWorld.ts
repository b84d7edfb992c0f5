import { byName } from '../../shared/auction/auction.ts';
import { packageText, parsePackage } from '../../shared/auction/packageText.ts';
import { TRUE_VALUES } from '../../shared/clock/trueValues.ts';
import { say } from '../../shared/document/document.ts';
import type { Document, TableBlock } from '../../shared/document/document.ts';
import { at } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { namedAmounts } from '../../shared/parameters/namedFigures.ts';
import { findById } from '../../shared/parameters/parameters.ts';
import type { WorldAnswer, WorldQuestion } from '../bidding/clock/worldQueries.ts';
import { VALUE_MODELS } from '../bidding/values/valueModels.ts';
import type { Engine } from './engine.ts';
import type { TaskName, TaskOptions } from './engine.ts';

const WORLD: TaskName<null, WorldQuestion, WorldAnswer> = { id: 'world' };

export function askWorld(
  engine: Engine,
  question: WorldQuestion,
  options: TaskOptions,
): Promise<WorldAnswer> {
  return engine.perform(WORLD, null, question, options);
}

/** Reads a typed package and typed prices. Each comes under a key, by which a fault in it is named. */
export function typedQueries(
  { world, seed }: Pick<WorldQuestion, 'world' | 'seed'>,
  typed: Partial<ParameterValues>,
  [packageKey, pricesKey]: readonly [string, string],
): Pick<WorldQuestion, 'goods' | 'prices'> {
  const { goods } =
    typeof world === 'string' ? findById(VALUE_MODELS, world, 'value model').draw(seed) : world;
  const [known, wanted, prices] = [byName<{ name: string }>(goods), typed[packageKey], typed[pricesKey]];
  return {
    goods:
      wanted === undefined
        ? wanted
        : at(packageKey, () => parsePackage(String(wanted), (good) => known.has(good))),
    prices:
      prices === undefined ? prices : [...namedAmounts({ [pricesKey]: prices }, pricesKey, goods, 'good')],
  };
}

export function worldDocument({ optimum, bidders }: WorldAnswer): Document {
  const text = (goods: Record<string, number>): string =>
    Object.keys(goods).length > 0 ? packageText(Object.entries(goods)) : 'Nothing';
  const tables: TableBlock[] = [
    {
      kind: 'table',
      title: 'Values for the package',
      head: ['Bidder', 'Value'],
      rows: bidders.flatMap(({ bidder, value }) => (value === undefined ? [] : [[bidder, value]])),
      textColumns: 1,
    },
    {
      kind: 'table',
      title: 'Demand at the prices',
      head: ['Bidder', 'Package', 'Value', 'Profit'],
      rows: bidders.flatMap(({ bidder, demand = [] }) =>
        demand.map(({ goods, value, profit }) => [bidder, text(goods), value, profit]),
      ),
      textColumns: 2,
    },
    {
      kind: 'table',
      title: 'The efficient allocation',
      head: ['Bidder', 'Package', 'Value'],
      rows: bidders.map(({ bidder, efficient }) => [bidder, text(efficient.goods), efficient.value]),
      textColumns: 2,
    },
  ];
  return {
    title: TRUE_VALUES.name,
    decimals: 2,
    blocks: [say`The efficient welfare is ${optimum}.`, ...tables.filter(({ rows }) => rows.length > 0)],
  };
}

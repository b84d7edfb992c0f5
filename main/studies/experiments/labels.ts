import { DESIGNS, SMRA } from '../../../shared/clock/designs.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { labelOf } from './plan.ts';
import type { Level, Treatment } from './plan.ts';

export interface Labels {
  readonly labels: readonly string[];
  /** What the labels leave out, to be said once. */
  readonly shared: readonly string[];
}

/** Without the settings that all the levels share, or all the several levels of one mechanism or distribution. */
export function shortLabels(levels: readonly Level[]): Labels {
  const agreedBy = (group: readonly Level[]): string[] =>
    group.length < 2
      ? []
      : Object.keys(group[0].factors).filter(
          (key) =>
            !['goods', 'bids', 'design'].includes(key) &&
            group.every(({ factors }) => factors[key] === group[0].factors[key]),
        );
  const settings = ({ factors }: Level, keys: readonly string[]): string =>
    keys.map((key) => `${key}=${factors[key]}`).join(' ');
  const byAll = agreedBy(levels);
  const groups = Map.groupBy(levels, ({ id }) => id);
  const byId = new Map(
    Array.from(groups, ([id, own]) => [id, agreedBy(own).filter((key) => !byAll.includes(key))]),
  );
  return {
    labels: levels.map(({ id, factors }) => {
      const hidden = [...byAll, ...(byId.get(id) ?? [])];
      const shown = Object.entries(factors).filter(([key]) => !hidden.includes(key));
      return labelOf({ id, factors: Object.fromEntries(shown) });
    }),
    shared: [
      settings(levels[0], byAll),
      ...Array.from(groups, ([id, own]) => {
        const text = settings(own[0], byId.get(id) ?? []);
        return text && `${text} for ${id}`;
      }),
    ].filter(Boolean),
  };
}

/** Such as "Combinatorial clock auction, Core, increment=0.1". */
export function designName({ id, rule, factors: { design, ...others } }: Treatment): string {
  const { name } = findById(DESIGNS, String(design), 'design');
  const pricing = design === SMRA.design ? [] : [mechanismFor({ mechanism: id, rule }).name];
  return [name, ...pricing, ...Object.entries(others).map((entry) => entry.join('='))].join(', ');
}

import { hashText } from '../../../shared/numbers/hash.ts';
import { Relaxation } from '../lp/relaxation.ts';
import { fits, roomLeft } from '../packingModel.ts';
import type { Cut, Packing, PackingModel } from '../packingModel.ts';
import { packingFrom, packingIn, partOf, valuesIn } from '../parts.ts';
import type { Deadline } from '../solver.ts';
import { onValuableBid } from './branching.ts';
import { rowsOf } from './cuts.ts';
import { Incumbent } from './incumbent.ts';
import { bestBoundWithDives } from './nodeSelection.ts';
import { relax } from './root.ts';
import type { Root } from './root.ts';
import { Search } from './search.ts';

const MOST_NODES = 40;
/** The work of a neighbourhood outside the simplex. */
const SET_UP = { fixed: 5e5, anEntry: 50 };
const GROWTH = 1.05;
/** The other work that is done for each unit of this. It grows while nothing is found. */
const PATIENCE = { least: 1, growth: 1.2, most: 20 };

/**
 * Large-neighbourhood search: releases some winners that stand in each other's rivals' way, and auctions
 * what they held again. It proves nothing, but finds good packings long before a search of the whole.
 */
export class Neighbourhoods {
  private readonly model: PackingModel;
  private readonly rows: readonly Cut[];
  private readonly values: Float64Array;
  private readonly incumbent: Incumbent;
  private readonly deadline: Deadline;
  /** How many winners are released. It settles where half of the searches end within their nodes. */
  private size = 8;
  private draws: number;
  private patience = PATIENCE.least;
  private credit = 0;

  /** Workers at different `place`s draw different neighbourhoods. */
  constructor(
    model: PackingModel,
    values: Float64Array,
    incumbent: Incumbent,
    deadline: Deadline,
    place = 0,
  ) {
    this.draws = place * 2 ** 24;
    this.model = model;
    this.rows = rowsOf(model);
    this.values = values;
    this.incumbent = incumbent;
    this.deadline = deadline;
  }

  get due(): boolean {
    return this.credit > 0;
  }

  /** Hears of the work that the search of the whole does, of which this gets a share. */
  earn(work: number): void {
    this.credit += work;
  }

  searchOne({ levels, relaxation }: Root): void {
    const [value, before] = [this.incumbent.value, relaxation.work];
    this.reauction(this.release(this.incumbent.packing, levels));
    this.patience =
      this.incumbent.value > value
        ? PATIENCE.least
        : Math.min(this.patience * PATIENCE.growth, PATIENCE.most);
    this.credit -=
      this.patience * (relaxation.work - before + SET_UP.fixed + SET_UP.anEntry * this.model.rows.length);
  }

  private reauction(released: ReadonlySet<number>): void {
    const { model, values, incumbent } = this;
    const kept = incumbent.packing.filter((column) => !released.has(column));
    const rest = { ...model, capacities: roomLeft(model, kept) };
    const settled = new Set(kept);
    const open: number[] = [];
    for (let column = 0; column < values.length; column++) {
      if (values[column] > 0 && fits(model, column, rest.capacities) && !settled.has(column))
        open.push(column);
    }
    const part = partOf(rest, open);
    const ownValues = valuesIn(part, values);
    const best = new Incumbent(ownValues, packingIn(part, released), (packing) =>
      incumbent.offer([...kept, ...packingFrom(part, packing)]),
    );
    const relaxation = Relaxation.of(part.model, ownValues);
    const search = new Search(relaxation, best, {
      branching: onValuableBid(ownValues),
      selection: bestBoundWithDives(),
      relax: (node, cutoff) => relax(node, cutoff, this.deadline),
    });
    relaxation.dispose();
    try {
      while (search.nodes < MOST_NODES && search.step());
      this.size =
        search.nodes < MOST_NODES
          ? Math.min(this.size * GROWTH, incumbent.packing.length)
          : Math.max(this.size / GROWTH, 2);
    } finally {
      search.dispose();
    }
  }

  /** Walks from winner to rival to winner. The relaxation's `levels` say which rivals are promising. */
  private release(packing: Packing, levels: Float64Array): Set<number> {
    const won = new Set(packing);
    const released = new Set<number>();
    const reached: number[] = [];
    const neighbour = (column: number, weightOf: (other: number) => number): number | undefined => {
      const { starts, rows } = this.model;
      const row = rows[starts[column] + Math.floor(this.random() * (starts[column + 1] - starts[column]))];
      return this.draw(this.rows[row].columns, weightOf);
    };
    const wanted = Math.min(Math.round(this.size), packing.length);
    for (let idle = Infinity; released.size < wanted; idle++) {
      const from = idle > 20 ? undefined : reached[Math.floor(this.random() * reached.length)];
      const rival = from === undefined ? undefined : neighbour(from, (other) => levels[other] + 0.01);
      const winner =
        rival === undefined
          ? this.draw(packing, (column) => (released.has(column) ? 0 : 1.05 - levels[column]))
          : neighbour(rival, (other) => Number(won.has(other)));
      if (winner === undefined || released.has(winner)) continue;
      released.add(winner);
      reached.push(winner);
      idle = 0;
    }
    return released;
  }

  private draw(columns: readonly number[], weightOf: (column: number) => number): number | undefined {
    let rest = this.random() * columns.reduce((total, column) => total + weightOf(column), 0);
    return columns.find((column) => (rest -= weightOf(column)) < 0);
  }

  /** Gives the same sequence in every solve, so that a search repeats. */
  private random(): number {
    return hashText('', this.draws++) / 2 ** 52;
  }
}

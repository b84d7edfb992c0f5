import { sum } from '../../../shared/numbers/amounts.ts';
import { solveLinear } from '../highs/linearSearch.ts';
import { commonStep } from '../packing/incumbent.ts';
import { BARRED, quickBound, valueOf } from '../packingModel.ts';
import type { Packing, PackingModel } from '../packingModel.ts';
import { relaxedBound } from '../relaxedBound.ts';
import { Stopped } from '../solver.ts';
import type { Deadline, Optimum, Solution, Solve, SolveOptions, Unproved } from '../solver.ts';
import type { WarmStart } from '../warmStart.ts';
import { NoAllocation, obeys } from './conditions.ts';
import { linearFormOf } from './linearForm.ts';
import { extended, packingFormOf } from './packingForm.ts';
import type { PackingForm } from './packingForm.ts';

/** Whole numbers add up exactly below about twice this. Among other values, a search sees a thousandth of a tick below the second. */
const MOST_TICKS = { whole: 4e15, fractional: 1e11 };
/** So few bonuses cost less than two digits of the searches' resolution, whatever the amounts. */
const FEW_FORCED = 60;
/** Each forced list is a binding row of the relaxation, and the packing solver holds only so many. */
const MOST_FORCED = 1500;

const highestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), 0);

function withBonus({ model, forced }: PackingForm, values: Float64Array, bonus: number): Float64Array {
  const raised = new Float64Array(model.starts.length - 1);
  raised.set(values);
  for (const list of forced) for (const column of list) raised[column] += bonus;
  return raised;
}

/** Whether even fractions of bids cannot fill every forced list. Beside the bids' values, a small shortfall would not show. */
function isPlainlyInfeasible(form: PackingForm, values: Float64Array): boolean {
  const bonus = 1e6;
  const worthless = values.map((value) => (value > BARRED ? 0 : BARRED));
  return relaxedBound(form.model, withBonus(form, worthless, bonus)) < bonus * form.forced.length - 1;
}

/** One solve of a model with conditions. Whatever a search finds is checked against them in whole numbers. */
export class ConditionedSolve {
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  private readonly options: SolveOptions;
  private best?: Packing;

  constructor(model: PackingModel, values: Float64Array, options: SolveOptions) {
    this.model = model;
    this.values = values;
    this.options = options;
    const start = options.start?.filter((column) => values[column] > BARRED) ?? [];
    if (obeys(model.conditions, start)) this.best = start;
  }

  async by(solve: Solve, deadline: Deadline): Promise<Solution> {
    const { forced, isImpossible } = packingFormOf(this.model);
    if (isImpossible) throw new NoAllocation();
    const free = forced.length > FEW_FORCED ? await this.withoutConditions(solve) : undefined;
    return free ?? (await this.asPacking(solve)) ?? this.byHighs(deadline);
  }

  /** Solves the model's packing form. It gives undefined where that form does not suit, or does not settle it. */
  private async asPacking(solve: Solve): Promise<Solution | undefined> {
    const { model, values, options } = this;
    const form = packingFormOf(model);

    const { forced } = form;
    if (forced.length > MOST_FORCED) return undefined;
    const worstOf = (list: readonly number[]): number =>
      list.reduce((worst, column) => (values[column] > BARRED ? Math.min(worst, values[column]) : worst), 0);
    const least = this.best ? valueOf(this.best, values) : sum(forced.map(worstOf));
    // No packing gains as much from breaking a condition as it loses with one bonus.
    const isWhole = commonStep(values) > 0 || highestOf(values) === 0;
    const step = commonStep(values) || 1;
    const bonus = step * Math.ceil(Math.max(quickBound(model, values) - least, highestOf(values)) / step + 1);
    const bonuses = bonus * forced.length;
    if (bonuses > MOST_TICKS[isWhole || forced.length <= FEW_FORCED ? 'whole' : 'fractional'])
      return undefined;
    if (!this.best && isPlainlyInfeasible(form, values)) throw new NoAllocation();
    const raised = withBonus(form, values, bonus);

    let isHopeless = false;
    const solution = await solve(form.model, raised, {
      ...this.listeners(bonuses),
      bonus: forced.length > 0 ? bonus : undefined,
      start: extended(form, this.best ?? []),
      onBound: (bound) => {
        isHopeless ||= !this.best && bound - bonuses < least - step;
        options.onBound?.(bound - bonuses);
      },
      enough: (nodes) => isHopeless || this.hasEnough(nodes),
    });
    if (isHopeless && !this.best) throw new NoAllocation();
    if (solution.status !== 'optimal') return this.unproved(solution, bonuses);
    const chosen = new Set(solution.packing);
    const isComplete = forced.every((list) => list.some((column) => chosen.has(column)));
    if (!isComplete && !this.best) throw new NoAllocation();
    return isComplete && this.offer(solution.packing) ? this.optimum(solution.warm) : undefined;
  }

  /** The optimum of the packing rows alone often obeys the conditions too, and is found much faster than with many forced lists. */
  private async withoutConditions(solve: Solve): Promise<Solution | undefined> {
    const { packingRows } = linearFormOf(this.model);
    const solution = await solve(packingRows, this.values, {
      ...this.listeners(0),
      start: this.best,
      warm: undefined,
    });
    if (solution.status !== 'optimal') return this.unproved({ ...solution, warm: undefined }, 0);
    return this.offer(solution.packing) ? this.optimum() : undefined;
  }

  async byHighs(deadline: Deadline): Promise<Solution> {
    const form = linearFormOf(this.model);
    const values = new Float64Array(this.values.length + form.helpers.length);
    values.set(this.values);
    this.options.onSearch?.('highs');
    const solution = await solveLinear(
      form,
      values,
      deadline,
      this.listeners(0),
      this.best ? [this.best] : [],
    );
    if (solution.status === 'infeasible') throw new NoAllocation();
    if (solution.status !== 'optimal')
      return this.unproved({ ...solution, incumbent: solution.incumbent ?? [] }, 0);
    this.offer(solution.packing);
    return this.optimum();
  }

  /** The caller's options, for a search whose values are higher by `bonuses` and whose packings may break conditions. */
  private listeners(bonuses: number): SolveOptions {
    const { onBound, onCandidate } = this.options;
    const tell = (packing: Packing): void => {
      if (obeys(this.model.conditions, packing)) onCandidate?.(packing);
    };
    return {
      ...this.options,
      findTies: false,
      onIncumbent: (packing) => this.offer(packing),
      onCandidate: onCandidate && ((packing) => tell(this.ownColumns(packing))),
      onBound: onBound && ((bound) => onBound(bound - bonuses)),
      enough: (nodes) => this.hasEnough(nodes),
    };
  }

  private hasEnough(nodes: number): boolean {
    return this.best !== undefined && (this.options.enough?.(nodes) ?? false);
  }

  private ownColumns(packing: Packing): Packing {
    return packing.filter((column) => column < this.values.length);
  }

  /** Says whether the packing obeys the conditions, and keeps it if it is also the best so far. */
  private offer(found: Packing): boolean {
    const packing = this.ownColumns(found);
    if (!obeys(this.model.conditions, packing)) return false;
    if (this.best && valueOf(packing, this.values) <= valueOf(this.best, this.values)) return true;
    this.best = packing;
    this.options.onIncumbent?.(packing);
    return true;
  }

  private optimum(warm?: WarmStart): Optimum {
    const { best: packing, values } = this;
    if (!packing) throw new Error('The solver gave an allocation that breaks the rules.');
    return { status: 'optimal', packing, bound: valueOf(packing, values), warm };
  }

  private unproved({ status, incumbent, bound, warm }: Unproved, bonuses: number): Unproved {
    this.offer(incumbent);
    if (!this.best) throw new Stopped(status === 'enough' ? 'cancelled' : status);
    return { status, incumbent: this.best, bound: bound - bonuses, warm };
  }
}

/** The largest total that a solve of the model may work with, against which its resolution counts. */
export function magnitudeOf(model: PackingModel, values: Float64Array, optimum: number): number {
  if (!model.conditions || model.isTender) return Math.abs(optimum);
  const { length } = packingFormOf(model).forced;
  const bound = quickBound(model, values);
  return optimum + Math.min(length * bound, Math.max(FEW_FORCED * bound, MOST_TICKS.fractional));
}

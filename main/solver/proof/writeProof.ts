// Writes a proof that no allocation reaches a goal, in the steps that `main/checker` follows.
import { throwIfStopped } from '../solver.ts';
import type { Deadline } from '../solver.ts';
import { boundAt, narrowed, settledIn } from './choiceModel.ts';
import type { Case, ChoiceModel, Guide } from './choiceModel.ts';
import { loadHighs } from '../highs/mip.ts';
import { RelaxationGuide } from './relaxationGuide.ts';
import { SubgradientGuide } from './subgradientGuide.ts';

export interface ProofLimits {
  readonly deadline: Deadline;
  readonly mostCharacters: number;
  readonly mostDepth: number;
  /** Says in exact arithmetic whether an allocation reaches the goal. */
  reachesGoal(options: readonly number[]): boolean;
}

/** The claim is false, or its proof would pass the limits. */
export class NoProof extends Error {
  readonly reason: 'false' | 'too-large';

  constructor(reason: NoProof['reason']) {
    super(reason);
    this.reason = reason;
  }
}

/** The checker's prices count in millionths. */
const FINE_DIGITS = 6;
const MOST_DIGITS = 15;

/** Long lists of bids make the relaxation weak and slow, so that many quick bounds do better. */
const LONG_LISTS = { mostChoices: 40, leastOptions: 20 };

class ProofWriter {
  private readonly model: ChoiceModel;
  private readonly guide: Guide;
  private readonly limits: ProofLimits;
  private readonly surpluses: Float64Array;
  private readonly chunks: string[] = [];
  private steps: string[] = [];
  private characters = 0;

  constructor(model: ChoiceModel, guide: Guide, limits: ProofLimits) {
    this.model = model;
    this.guide = guide;
    this.limits = limits;
    this.surpluses = new Float64Array(model.values.length);
  }

  get text(): string {
    return this.chunks.join('') + this.steps.join('');
  }

  close(start: Case, earlier: Float64Array, depth: number): void {
    if (depth > this.limits.mostDepth) throw new NoProof('too-large');
    let prices = earlier;
    for (let node = narrowed(this.model, start); node; node = narrowed(this.model, node)) {
      throwIfStopped(this.limits.deadline);
      if (node.lists.length === 0) {
        if (this.limits.reachesGoal(settledIn(node))) throw new NoProof('false');
        break;
      }
      prices = this.guide.pricesFor(node, prices);
      const spare = this.writePrices(node, prices);
      if (spare < 0) return;
      node = this.struck(node, spare);
      if (node.lists.every(({ length }) => length === 1)) continue;
      for (const option of this.guide.split(node, prices)) {
        const lists: readonly Int32Array[] = node.lists;
        const place = lists.findIndex((list) => this.model.choiceOf[list[0]] === this.model.choiceOf[option]);
        this.write(`(${option}`);
        this.close({ ...node, lists: lists.with(place, Int32Array.of(option)) }, prices, depth + 1);
        this.write(')');
        node = {
          ...node,
          lists: lists.with(
            place,
            lists[place].filter((other) => other !== option),
          ),
        };
      }
    }
    this.write('[0]');
  }

  private write(step: string): void {
    if ((this.characters += step.length) > this.limits.mostCharacters) throw new NoProof('too-large');
    // Millions of short texts would take far more memory than their characters.
    if (this.steps.push(step) < 10_000) return;
    this.chunks.push(this.steps.join(''));
    this.steps = [];
  }

  /** Writes the prices with as few digits as lose little, and gives how far their bound is above the goal. */
  private writePrices(node: Case, prices: Float64Array): number {
    const { model, surpluses } = this;
    const spare = boundAt(model, node, prices, surpluses) - model.goal;
    const largest = prices.reduce((most, price) => Math.max(most, price), 0);
    const finest = Math.max(Math.ceil(Math.log10(largest)) - MOST_DIGITS, -FINE_DIGITS);
    const coarsest = Math.max(Math.floor(Math.log10(Math.abs(spare) / (spare < 0 ? 1 : 30))), finest);
    for (let power = coarsest; ; power--) {
      const counts = prices.map((price) => Math.round(price / 10 ** power));
      const left =
        boundAt(
          model,
          node,
          counts.map((count) => count * 10 ** power),
          surpluses,
        ) - model.goal;
      if (power > finest && (spare < 0 ? left >= 0 : left > 1.1 * spare)) continue;
      let step = `[${power + FINE_DIGITS}`;
      for (let row = 0; row < counts.length; row++) if (counts[row] > 0) step += ` ${row}:${counts[row]}`;
      this.write(`${step}]`);
      return left;
    }
  }

  private struck(node: Case, spare: number): Case {
    const { surpluses } = this;
    const lists = node.lists.map((list) => {
      const best = list.reduce((most, option) => Math.max(most, surpluses[option]), -Infinity);
      const isOpen = (option: number): boolean => best - surpluses[option] <= spare;
      return list.every(isOpen) ? list : list.filter(isOpen);
    });
    return { ...node, lists };
  }
}

/** `lists` are the options of each choice that are not barred. Throws `NoProof`, or `Stopped` at the deadline. */
export async function writeProof(
  model: ChoiceModel,
  lists: readonly Int32Array[],
  limits: ProofLimits,
): Promise<string> {
  if (model.capacities.some((capacity) => capacity < 0)) return '[0]';
  const isLong =
    lists.length <= LONG_LISTS.mostChoices && model.values.length >= LONG_LISTS.leastOptions * lists.length;
  const guide: Guide = isLong ? new SubgradientGuide(model) : new RelaxationGuide(await loadHighs(), model);
  try {
    const writer = new ProofWriter(model, guide, limits);
    // Beyond this size the sums of a row are not exact, so it gets a little more room.
    const room = model.capacities.map((capacity) => (capacity > 2 ** 50 ? capacity * (1 + 1e-12) : capacity));
    writer.close({ lists, room, worth: 0 }, new Float64Array(room.length), 0);
    return writer.text;
  } finally {
    guide.dispose?.();
  }
}

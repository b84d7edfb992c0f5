// What the anytime mechanisms share: when they stop, and the trace of their values.
import type { TracePoint } from '../../../shared/outcome/effort.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Guarantee, NumberParameter } from '../../../shared/parameters/parameters.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import type { RunContext } from '../mechanism.ts';

const MOST_POINTS = 300;

/** Little is spent on the bound, as the clock is running. */
export const BRIEFLY = { mostWork: 2e8 };

export const NOT_EFFICIENT: Guarantee = {
  property: 'Efficient',
  holds: false,
  reason: 'No share of the optimum is assured. The report gives a bound.',
};

export function stepsParameter(meaning: string, usual: number): NumberParameter {
  return {
    key: 'steps',
    label: 'Steps',
    help: `${meaning} Empty to go on until the time limit, or for ${wholeNumbers(usual)} steps without one.`,
    kind: 'integer',
    min: 0,
    max: 1e12,
    default: null,
  };
}

export function stepsOf(parameters: ParameterValues, { deadline }: RunContext, usual: number): number {
  if (Object.hasOwn(parameters, 'steps')) return Number(parameters.steps);
  return deadline.secondsLeft() < Infinity ? Infinity : usual;
}

/** A run's values over time, thinned as it goes so that it stays short. */
export class Trace {
  private readonly started = performance.now();
  private points: TracePoint[] = [];
  private stride = 1;

  isDue(step: number): boolean {
    return step % this.stride === 0;
  }

  add(step: number, value: number): void {
    this.points.push(this.pointAt(step, value));
    if (this.points.length < MOST_POINTS) return;
    this.stride *= 2;
    this.points = this.points.filter((point) => this.isDue(point.step));
  }

  endingWith(step: number, value: number): TracePoint[] {
    return [...this.points.filter((point) => point.step < step), this.pointAt(step, value)];
  }

  private pointAt(step: number, value: number): TracePoint {
    return { seconds: Math.round(100 * (performance.now() - this.started)) / 100_000, step, value };
  }
}

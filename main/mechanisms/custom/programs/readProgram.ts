// Reads the LP or QP of a user's rule, and fills in its defaults.
import { InputError } from '../../../../shared/input/errors.ts';
import { sum } from '../../../../shared/numbers/amounts.ts';
import { fieldsIn, numberIn, numbersIn, shownValue } from '../arguments.ts';

/** min ≤ Σ coefficients · x[variables] ≤ max. No variable appears twice, and no coefficient is zero. */
export interface Sum {
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
  readonly min: number;
  readonly max: number;
}

/** What a program says of each variable. */
export interface Variables {
  readonly costs: readonly number[];
  readonly nearest: readonly number[];
  readonly weights: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** Of the points of least cost, it asks for the one with the least Σ (x − nearest)² / weight. */
export interface Program extends Variables {
  readonly sums: readonly Sum[];
  /** What the rule that wrote the program calls its objective. */
  objectiveAt(x: readonly number[]): number;
}

const LP_FIELDS = ['minimize', 'maximize', 'lower', 'upper', 'constraints'];
const FIELDS = { lp: LP_FIELDS, qp: [...LP_FIELDS, 'nearest', 'weights'] };
const SUM_FIELDS = ['variables', 'coefficients', 'min', 'max'];

function readSum(given: unknown, name: string, size: number): Sum {
  const fields = fieldsIn(given, name, SUM_FIELDS);
  if (fields.min === undefined && fields.max === undefined)
    throw new InputError(`${name} needs a min or a max`);
  const min = numberIn(fields.min ?? -Infinity, `${name}.min`, -Infinity);
  const max = numberIn(fields.max ?? Infinity, `${name}.max`, Infinity);
  const listed =
    fields.variables === undefined
      ? Array.from({ length: size }, (_, variable) => variable)
      : numbersIn(fields.variables, `${name}.variables`);
  const stray = listed.find((variable) => !Number.isInteger(variable) || variable < 0 || variable >= size);
  if (stray !== undefined)
    throw new InputError(
      `${name}.variables has ${stray}, and the variables are counted from 0 to ${size - 1}`,
    );
  const factors =
    fields.coefficients === undefined
      ? listed.map(() => 1)
      : numbersIn(fields.coefficients, `${name}.coefficients`, { count: listed.length });
  const isPlain = listed.every((variable, k) => factors[k] !== 0 && (k === 0 || listed[k - 1] < variable));
  if (isPlain) return { variables: listed, coefficients: factors, min, max };
  const totals = new Map<number, number>();
  listed.forEach((variable, k) => totals.set(variable, (totals.get(variable) ?? 0) + factors[k]));
  const terms = [...totals].filter(([, coefficient]) => coefficient !== 0).sort((a, b) => a[0] - b[0]);
  return { variables: terms.map((term) => term[0]), coefficients: terms.map((term) => term[1]), min, max };
}

export function readProgram(kind: 'lp' | 'qp', given: unknown): Program {
  const fields = fieldsIn(given, 'the program', FIELDS[kind]);
  const aims = ['minimize', 'maximize'].filter((aim) => fields[aim] !== undefined);
  if (aims.length > 1) throw new InputError('the program has both minimize and maximize');
  const aim = aims.at(0);
  const leading = kind === 'qp' ? 'nearest' : aim;
  if (!leading) throw new InputError('the program needs minimize or maximize');
  const count = numbersIn(fields[leading], leading).length;
  const listIn = (field: string | undefined, fallback: number, infinity?: number): number[] =>
    field === undefined || fields[field] === undefined
      ? new Array<number>(count).fill(fallback)
      : numbersIn(fields[field], field, { count, infinity });

  const aimed = listIn(aim, 0);
  const lower = listIn('lower', 0, -Infinity);
  const nearest =
    kind === 'qp' ? listIn('nearest', 0) : lower.map((least) => (least > -Infinity ? least : 0));
  const weights = listIn('weights', 1);
  const weightless = weights.findIndex((weight) => weight <= 0);
  if (weightless >= 0)
    throw new InputError(`weights[${weightless}] is ${weights[weightless]}, and must be positive`);
  const constraints = fields.constraints ?? [];
  if (!Array.isArray(constraints))
    throw new InputError(`constraints is ${shownValue(constraints)}, and must be an array`);
  const termAt = (value: number, k: number): number =>
    kind === 'lp' ? aimed[k] * value : (value - nearest[k]) ** 2 / weights[k];
  return {
    costs: aim === 'maximize' ? aimed.map((gain) => -gain) : aimed,
    nearest,
    weights,
    lower,
    upper: listIn('upper', Infinity, Infinity),
    sums: Array.from(constraints, (each: unknown, index) => readSum(each, `constraints[${index}]`, count)),
    objectiveAt: (x) => sum(x.map(termAt)),
  };
}

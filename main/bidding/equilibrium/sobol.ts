import { seededRandom } from '../../../shared/numbers/random.ts';

const BITS = 30;

/** For each dimension after the first: its primitive polynomial's inner coefficients, and its first direction numbers (Joe and Kuo, 2008). */
const DIRECTIONS = [
  [0, 1],
  [1, 1, 3],
  [1, 1, 3, 1],
  [2, 1, 1, 1],
  [1, 1, 1, 3, 3],
  [4, 1, 3, 5, 13],
  [2, 1, 1, 5, 5, 17],
  [4, 1, 1, 5, 5, 5],
  [7, 1, 1, 7, 11, 19],
  [11, 1, 1, 5, 1, 1],
  [13, 1, 1, 1, 3, 11],
  [14, 1, 3, 5, 5, 31],
  [1, 1, 3, 3, 9, 7, 49],
  [13, 1, 1, 1, 15, 21, 21],
  [16, 1, 3, 1, 13, 27, 49],
  [19, 1, 1, 1, 15, 7, 5],
  [22, 1, 3, 1, 15, 13, 25],
  [25, 1, 1, 5, 5, 19, 61],
  [1, 1, 3, 7, 11, 23, 15, 103],
];

function directionsOf(dimension: number): number[] {
  if (dimension === 0) return Array.from({ length: BITS }, (_, bit) => 1 << (BITS - 1 - bit));
  const [coefficients, ...first] = DIRECTIONS[dimension - 1];
  const degree = first.length;
  const numbers = first.map((number, bit) => number << (BITS - 1 - bit));
  for (let bit = degree; bit < BITS; bit++) {
    numbers[bit] = numbers[bit - degree] ^ (numbers[bit - degree] >> degree);
    for (let back = 1; back < degree; back++)
      if ((coefficients >> (degree - 1 - back)) & 1) numbers[bit] ^= numbers[bit - back];
  }
  return numbers;
}

/** Points that fill the unit cube far more evenly than random ones. The seed scrambles their digits, which keeps them even. */
export class Sobol {
  readonly point: Float64Array;
  private readonly digits: Int32Array;
  /** By bit, and then by dimension. */
  private readonly directions: Int32Array;
  private drawn = 0;

  constructor(dimensions: number, seed: number) {
    const random = seededRandom(seed);
    this.point = new Float64Array(dimensions);
    this.digits = new Int32Array(dimensions).map(() => random.integer(0, 2 ** BITS - 1));
    this.directions = new Int32Array(BITS * dimensions);
    for (let dimension = 0; dimension < dimensions; dimension++) {
      // Each digit also flips a random set of the less significant ones (Matoušek's linear scrambling).
      const flips = Array.from(
        { length: BITS },
        (_, digit) => (1 << digit) | random.integer(0, (1 << digit) - 1),
      );
      const scrambled = (number: number): number =>
        flips.reduce((all, flip, digit) => ((number >> digit) & 1 ? all ^ flip : all), 0);
      directionsOf(dimension).forEach(
        (number, bit) => (this.directions[bit * dimensions + dimension] = scrambled(number)),
      );
    }
  }

  next(): void {
    const { point, digits, directions } = this;
    this.drawn++;
    const start = (31 - Math.clz32(this.drawn & -this.drawn)) * digits.length;
    for (let dimension = 0; dimension < digits.length; dimension++) {
      point[dimension] = (digits[dimension] + 0.5) / 2 ** BITS;
      digits[dimension] ^= directions[start + dimension];
    }
  }
}

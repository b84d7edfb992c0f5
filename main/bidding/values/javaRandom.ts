/** The generator that the documentation of `java.util.Random` specifies. SATS draws with it, so seeds agree. */
export class JavaRandom {
  private state: bigint;

  constructor(seed: number | bigint) {
    this.state = BigInt.asUintN(48, BigInt(seed) ^ 0x5deece66dn);
  }

  long(): bigint {
    return BigInt.asIntN(64, (BigInt(this.bits(32) | 0) << 32n) + BigInt(this.bits(32) | 0));
  }

  uniform(low: number, high: number): number {
    return ((this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53) * (high - low) + low;
  }

  /** From 0 to `count` − 1. */
  below(count: number): number {
    if ((count & (count - 1)) === 0) return Math.floor((count * this.bits(31)) / 2 ** 31);
    for (;;) {
      const drawn = this.bits(31);
      if (drawn - (drawn % count) + count - 1 < 2 ** 31) return drawn % count;
    }
  }

  /** A new generator, seeded from this one. */
  stream(): JavaRandom {
    return new JavaRandom(this.long());
  }

  private bits(count: number): number {
    this.state = BigInt.asUintN(48, this.state * 0x5deece66dn + 11n);
    return Math.floor(Number(this.state) / 2 ** (48 - count));
  }
}

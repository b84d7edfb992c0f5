/** Amounts agree to about thirteen digits of the total. */
export const NOISE = 5e-14;

export class OutcomeFault extends Error {
  readonly fault: string;

  constructor(fault: string) {
    super(`The outcome failed its check against the auction, and was discarded: ${fault}.`);
    this.fault = fault;
  }
}

export function ensure(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new OutcomeFault(fault);
}

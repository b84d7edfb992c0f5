import { Unsuited } from '../solver.ts';

export class TooManyVectors extends Unsuited {
  constructor() {
    super(
      'The dynamic program over supply vectors suits a few goods, and this auction has too many combinations ' +
        'of units for it. Choose the solver "auto".',
    );
  }
}

import { InputError } from '../../shared/input/errors.ts';

export class OutOfTime extends InputError {
  constructor() {
    super('The time limit ended before there was an answer.');
  }
}

export class Cancelled extends InputError {
  constructor() {
    super('Cancelled before there was an answer.');
  }
}

import { InputError } from '../../../shared/input/errors.ts';

export const BAD_INPUT = 2;

export function exitStatusFor(error: unknown): number {
  return error instanceof InputError ? BAD_INPUT : 1;
}

import type { Choice } from '../../shared/input/importing.ts';
import { Problems } from './problems.ts';

/** A point on which a file allows several readings. The reader goes on with the first, to find the rest. */
export interface Doubt {
  readonly place: string;
  readonly cause: string;
  /** A single choice is never taken unasked: the other way out is to mend the file. */
  readonly choices: readonly Choice[];
  /** The line to show under each choice, if the choices differ there. */
  readonly line?: number;
}

/** All that one reading of a file came across: its faults, its doubts and its assumptions. */
export class Findings extends Problems {
  readonly doubts: Doubt[] = [];
  readonly notes: string[] = [];

  doubt(doubt: Doubt): void {
    this.doubts.push(doubt);
  }

  note(...notes: readonly (string | false | undefined)[]): void {
    for (const note of notes) if (note && !this.notes.includes(note)) this.notes.push(note);
  }
}

/** A fault in what the user gave. Its message names the place and the cause, and is shown as it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Runs `read`, putting `place` in front of any complaint. A function words the place only when needed. */
export function at<T>(place: string | (() => string), read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof RuleError) throw error;
    throw new InputError(`${typeof place === 'string' ? place : place()}: ${error.message}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A user's payment rule could not be loaded, failed, hung, or gave payments that cannot stand. */
export class RuleError extends InputError {
  override readonly name: string = 'RuleError';
  /** The rule's file as it was given. A rule that was given as an object has none. */
  readonly file?: string;
  /** The line of that file at which the fault arose, where it is known. */
  readonly line?: number;

  constructor(message: string, { file, line }: Pick<RuleError, 'file' | 'line'> = {}) {
    super(message);
    this.file = file;
    this.line = line;
  }
}

/** Whether a check finds no fault in the input. */
export function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A fault in what the user gave. Its message names the place and the cause, and is shown as it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Runs `read`, putting `place` in front of any complaint. A function words the place only when needed. */
export function at<T>(place: string | (() => string), read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${typeof place === 'string' ? place : place()}: ${error.message}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

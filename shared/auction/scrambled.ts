// Text that an anonymous copy needs for its draws, in a form that cannot be read or searched for.
// This is not encryption: anyone who has this code can undo it, so it must never be given a name.
import { hashText } from '../numbers/hash.ts';

const PREFIX = 'b_';
const SALT_DIGITS = 8;
/** Texts are padded to a multiple of this, so that their lengths do not tell them apart. */
const BLOCK = 16;
const SHAPE = /^b_[\da-f]{40,}$/;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
const maskAt = (salt: number, index: number): number => hashText('', salt + index * 2 ** 32) & 255;
/** The value of a hexadecimal digit. Every bid's id is read at each run, and `parseInt` is slow. */
const digitAt = (text: string, index: number): number => '0123456789abcdef'.indexOf(text[index]);

/** Under one `secret`, equal texts give equal results. */
export function scramble(text: string, secret: number): string {
  const ascii = JSON.stringify(text).replace(/[^ -~]/g, (char) => `\\u${hex(char.charCodeAt(0), 4)}`);
  const padded = ascii.padEnd(Math.ceil(ascii.length / BLOCK) * BLOCK);
  const salt = hashText(text, secret) % 16 ** SALT_DIGITS;
  const body = Array.from(padded, (char, index) => hex(char.charCodeAt(0) ^ maskAt(salt, index), 2));
  return PREFIX + hex(salt, SALT_DIGITS) + body.join('');
}

/** Undefined for any text that `scramble` did not make. */
export function unscramble(text: string): string | undefined {
  if (!text.startsWith(PREFIX) || !SHAPE.test(text)) return undefined;
  const start = PREFIX.length + SALT_DIGITS;
  const salt = parseInt(text.slice(PREFIX.length, start), 16);
  let json = '';
  for (let at = start; at < text.length; at += 2)
    json += String.fromCharCode((16 * digitAt(text, at) + digitAt(text, at + 1)) ^ maskAt(salt, json.length));
  try {
    return /^"[ -~]*" *$/.test(json) ? (JSON.parse(json) as string) : undefined;
  } catch {
    return undefined;
  }
}

// What `import ... from 'bidbench'` gives. docs/library.md describes it, and every name here is a promise.
export { InputError } from '../../../shared/input/errors.ts';
export { generate, inspect, parseAuction, readAuction, writeAuction } from './auctions.ts';
export { ReadError } from './readError.ts';

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writerFor } from '../../main/formats/write/writers.ts';
import { read } from '../support/auctions.ts';
import { bidbench, ROOT } from '../support/product.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';

const jsonOf = (...file) => JSON.parse(readFileSync(path.join(ROOT, ...file), 'utf8'));
const published = jsonOf('docs/auction.schema.json');
const isValid = new Ajv({ allowUnionTypes: true }).compile(published);

test('the published schema is what `bidbench schema` prints', () => {
  expect(published).toEqual(JSON.parse(bidbench(['schema']).stdout));
});

test('the examples and whatever Bidbench writes are valid', () => {
  const examples = readdirSync(path.join(ROOT, 'examples')).filter((name) => name.endsWith('.json'));
  const isValidAs = (kind) =>
    new Ajv({ allowUnionTypes: true }).compile(JSON.parse(bidbench(['schema', kind]).stdout));
  const validators = { sale: isValid, assignment: isValidAs('assignment'), tender: isValidAs('tender') };
  const files = examples.map((name) => jsonOf('examples', name));
  expect(files.filter((file) => !validators[file.kind ?? 'sale'](file))).toEqual([]);
  fc.assert(
    fc.property(auctions(PRICES.extreme, { emptyBids: true }), (auction) =>
      isValid(JSON.parse(writerFor('a.json').write(auction).text)),
    ),
    { seed: 1 },
  );
});

test.each([
  [{}, {}, true],
  [{ suply: 2 }, {}, false],
  [{ supply: 1.5 }, {}, false],
  [{ supply: 0, reserve: 0.5 }, { id: 7 }, true],
  [{ reserve: -1 }, {}, false],
  [{}, { price: '5' }, false],
  [{}, { price: 2e15 }, false],
  [{}, { goods: ['A'] }, false],
  [{}, { goods: { A: -1 } }, false],
])('the schema and the reader agree on a good with %j and a bid with %j', async (good, bid, valid) => {
  const file = {
    goods: [{ name: 'A', ...good }],
    bidders: [{ name: 'P', bids: [{ goods: { A: 1 }, price: 5, ...bid }] }],
  };
  const isRead = await read(JSON.stringify(file)).then(Boolean, () => false);
  expect([isValid(file), isRead]).toEqual([valid, valid]);
});

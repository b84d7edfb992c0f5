import { describe, expect, test } from 'vitest';
import { packageText } from '../../shared/auction/packageText.ts';
import { InputError } from '../../shared/input/errors.ts';
import { read } from '../support/auctions.ts';

const rowsOf = async (content) =>
  (await read(content)).auction.bids.map((bid) => `${bid.bidder}|${packageText(bid.items)}|${bid.price}`);

async function expectRefused(content, message) {
  await expect(read(content)).rejects.toThrow(InputError);
  await expect(read(content)).rejects.toThrow(message);
}

describe('CSV', () => {
  const plain = 'Bidder,Package,Price\nZoë,A+B,1200.5\nLi,B,20\n';

  test.each([
    ['a package column', plain],
    ['a column per good', 'Price (€),A,B,Company ID\n1200.5,1,1,Zoë\n20,0,1,Li'],
    [
      'ticks under a title',
      '\uFEFFRound 1,,,\r\n,,,\r\nbidder,A,B,Bid amount\r\nZoë,x,X,"$1,200.50"\r\n,,,\r\nLi,,✓,$20\r\n',
    ],
    ['semicolons and decimal commas', 'Bidder;Goods;Bid\rZoë;A, B;1.200,50\rLi;B;20'],
    ["Excel's sep line", 'sep=|\nBidder|Items|Value\nZoë|{A, B}|1200.5\nLi|[B]|20'],
    ['an index and remarks', ',Bidder,A,B,Price,Notes\n0,Zoë,True,True,1200.5,late\n1,Li,False,True,2e1,'],
    ['spaces after the commas', 'Bidder, Package, Price\nZoë, "A, B", 1200.5\nLi, B, 20'],
    ['Windows-1252', Buffer.from(plain, 'latin1')],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${plain.replaceAll(',', '\t')}`, 'utf16le')],
    ['decomposed accents', plain.normalize('NFD')],
  ])('reads %s', async (_, content) =>
    expect(await rowsOf(content)).toEqual(['Zoë|A + B|1200.5', 'Li|B|20']),
  );

  test('reads supplies, reserves, languages and tags', async () => {
    const { auction } = await read(
      'Bidder,A,B,Price,Language,Exclusive\nSupply,2,,,,\nReserve,1.5,,,,\nP,2,0,9,OR,"x, y"\nP,0,1,3,,\n',
    );
    expect(auction.goods).toEqual([
      { name: 'A', supply: 2, reserve: 1.5 },
      { name: 'B', supply: 1, reserve: 0 },
    ]);
    expect(auction.bidders).toEqual([{ name: 'P', language: 'or' }]);
    expect(auction.bids[0]).toMatchObject({ items: [['A', 2]], exclusive: ['x', 'y'] });
  });

  test.each([
    ['Bidder,Rank,A,B,Price\nP,1,1,0,5', 'went unread: "Rank"'],
    ['Goods list\nBidder,Package,Price\nP,A,1', 'The header is on line 2'],
  ])('says what it assumed of %j', async (content, warning) => {
    expect((await read(content)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test('a time of day is a name, not a count of units', async () => {
    expect(
      (await read('Bidder,Package,Price\nP,07:00 + Mon 7:30,1')).auction.goods.map((good) => good.name),
    ).toEqual(['07:00', 'Mon 7:30']);
  });

  test('ids depend on neither the row nor the price, and repeats on no order', async () => {
    const idsOf = async (...rows) =>
      (await read(['Bidder,Package,Price', ...rows].join('\n'))).auction.bids.map((bid) => bid.id);
    const [dear, cheap, other] = await idsOf('P,A+B,5', 'P,A+B,3', 'Q,A,1');
    expect(cheap).toBe(`${dear}-2`);
    expect(await idsOf('Q,A,7', 'P,B+A,4', 'P,A+B,6')).toEqual([other, cheap, dear]);
  });

  test.each([
    ['Bidder,Package,Price\n"P\nQ",A,1\nR,B,ten', 'line 4: the price is not a number ("ten")'],
    ['Bidder,Package,Price\nP,A,-1', 'line 2: the price is negative'],
    ['Bidder,Package,Price\nP,A,1e999', 'line 2: the price is not a finite number'],
    ['Bidder,Package,Price\nP,A,', 'line 2: the price is missing'],
    ['Bidder,Package,Price\nP,,1', 'line 2: the package is missing'],
    ['Bidder,Package,Price\n,A,1', 'line 2: the bidder is empty'],
    ['Bidder,Package,Price\nP,A,1,200', 'line 2: there are more cells'],
    ['Bidder,Package,Price\nP,"A,1\nQ,B,2', 'line 2: a quoted cell is not closed'],
    ['Bidder;Package;Price\nP;A;1,234', 'line 2: "1,234" is ambiguous'],
    ['Bidder,Package,Price\nP,A+C,1\nQ,A B,2', 'line 3: "A B" could be one good or several'],
    ['Bidder,Package,Price\nP,A+A,1', 'line 2: a bid asks for 2 of A'],
    ['Bidder,Package,Price\nSupply,A,\nP,B,1', 'line 3: unknown good "B"'],
    ['Bidder,A,Price\nP,0.5,1', 'line 2: the number of units of "A" must be a whole number'],
    ['Bidder,A,A,Price\nP,1,0,1', 'line 1: two columns name the same good'],
    ['Bidder,A,Price\nP,1,2\nTotal,1,3', 'line 3: the row "Total" does not look like a bid'],
    ['Bidder,A,Price,Bid id\nP,1,2,x\nSubtotal,1,7,\nQ,1,1,y', 'line 3: the row "Subtotal"'],
    [
      'Bidder,A,Price\nReserve,1,2\nP,1,2',
      'line 2: the row "Reserve" does not look like a bid; empty its price',
    ],
    ['Bidder,Package,Price\nP,North,1\nQ,East,2\nR,North East,2', 'line 4: "North East" could be one good'],
    ['Bidder,A,Price\nSupply,no,\nP,1,2', 'line 2: the supply of "A" is not a number'],
    ['Bidder,Package,Price\nP,none,1', 'line 2: "none" is probably not a good'],
    ['Bidder,Package,Price\nP,A,$10\nQ,A,€12', 'line 3: "€12" is not in the currency of "$10"'],
    ['Bidder,Package,Price\nP,A,1e-200', 'line 2: the price is below the limit'],
    ['Bidder,Package,Price,Value\nP,A,1,2', 'line 1: both "Price" and "Value"'],
    ['Bidder,Package,Price,Id\nP,A,1,x\nQ,A,1,x', 'line 3: the id "x" is already in use'],
    ['P,A,1', 'no row names a bidder column and a price column'],
    [' \n', 'the file is empty'],
    ['PK\x03\x04', 'save the sheet as CSV'],
  ])('refuses %j', expectRefused);
});

describe('CATS', () => {
  test('bids that share a dummy good belong to one bidder', async () => {
    expect(await rowsOf('% note\ngoods 2\nbids 3\ndummy 1\n\n0\t5\t0\t2\t#\n1\t4\t1\t#\n2 3 1 2 #')).toEqual([
      'Bidder 1|0|5',
      'Bidder 2|1|4',
      'Bidder 1|1|3',
    ]);
  });

  test('a lower dummy is a real good, and wrong counts give way to the rows', async () => {
    const content = 'goods 1\nbids 9\ndummy 3\n0 5 1 2 #\n1 4 0 1 3 #\n';
    expect(await rowsOf(content)).toEqual(['Bidder 1|1|5', 'Bidder 2|0 + 1|4']);
    expect((await read(content)).warnings).toEqual([
      expect.stringContaining('says 9 bids'),
      expect.stringContaining('real goods: 1'),
    ]);
  });

  test("bidders' names survive a shuffle of the rows", async () => {
    const rows = ['0 5 0 3 #', '1 4 1 #', '2 3 1 3 #'];
    expect((await rowsOf(['goods 2', ...rows.toReversed()].join('\n'))).reverse()).toEqual(
      await rowsOf(['goods 2', ...rows].join('\n')),
    );
  });

  test.each([
    ['goods 2\n0 NaN 0 #', 'line 2: the price is not a number'],
    ['goods 2\n0 -1 0 #', 'line 2: the price is negative'],
    ['goods 2\n0 1 0', 'line 2: the bid does not end in #'],
    ['goods 2\n0 1 x #', 'line 2: a good is not a whole number'],
    ['goods 2\n0 1 0 0 #', 'line 2: the good "0" appears twice'],
    ['goods 2\n0 1 0 #\n0 1 1 #', 'line 3: the id "0" is already in use'],
    ['goods 99999999999\n', 'line 1: the limit is'],
    ['0 1 0 #', 'needs a line such as "goods 30"'],
  ])('refuses %j', expectRefused);
});

describe('JSON', () => {
  const file = (bid, rest = '') =>
    `{"goods": [{"name": "A"}], "bidders": [{"name": "P", "bids": [${bid}]}]${rest}}`;

  test('fills in the defaults', async () => {
    expect((await read(file('{"goods": {"A": 1}, "price": 2}'), 'folder/Plan.json')).auction).toEqual({
      name: 'Plan',
      notes: '',
      goods: [{ name: 'A', supply: 1, reserve: 0 }],
      bidders: [{ name: 'P', language: 'xor' }],
      bids: [{ id: expect.stringMatching(/^b[\da-f]{10}$/), bidder: 'P', items: [['A', 1]], price: 2 }],
      rules: { reserveMethod: 'seller-bid', caps: [] },
    });
  });

  test.each([
    [
      file('{"goods": {"constructor": 1}, "price": 2}'),
      'bidders[0].bids[0] ("P"): unknown good "constructor"',
    ],
    [file('{"goods": {"A": 1}, "price": -2}'), 'bidders[0].bids[0] ("P"): the price is negative'],
    [file('{"goods": {"A": 1}, "price": 1e999}'), 'bidders[0].bids[0].price must be a finite number'],
    [file('{"goods": {"A": 1}, "price": "2"}'), 'bidders[0].bids[0].price must be a finite number, not "2"'],
    [file('{"goods": {"A": 1}}'), 'bidders[0].bids[0].price is missing'],
    [file('{"goods": {"A": 1.5}, "price": 2}'), 'must be a whole number'],
    [
      file('{"goods": ["A"], "price": 2}'),
      'bidders[0].bids[0].goods must give each good its number of units',
    ],
    [file('{"goods": {"A": 1, "A": 2}, "price": 2}'), 'the good "A" appears twice'],
    [file('{"goods": {}, "price": 1, "price": 2}'), '"price" appears twice in one object'],
    [
      file('', ', "rules": {"reserveMethod": "none"}'),
      'rules.reserveMethod must be "seller-bid" or "bounds-only"',
    ],
    [
      file('', ', "rules": {"caps": [{"bidders": ["Z"], "goods": ["A"], "maxUnits": 1}]}'),
      'cap 1: unknown bidder "Z"',
    ],
    ['{"goods": [{"name": "A", "suply": 2}], "bidders": []}', 'goods[0] has an unknown field, "suply"'],
    ['{"goods": [{"name": "A"}, {"name": "A "}], "bidders": []}', '"A" appears twice'],
    ['{\n"goods": [NaN]}', 'line 2, column 11: not valid JSON'],
    ['['.repeat(100_000), 'nested too deeply'],
  ])('refuses case %#', expectRefused);
});

import { bidsByBidder } from '../../../shared/auction/auction.ts';
import type { Bid } from '../../../shared/auction/auction.ts';
import type { Writer } from './writer.ts';

const json = JSON.stringify;

/** A row a line, which people can read and version control can compare. */
function list(rows: readonly string[], indent: string): string {
  return rows.length === 0 ? '[]' : `[\n${indent}  ${rows.join(`,\n${indent}  `)}\n${indent}]`;
}

function bidText({ id, items, price, exclusive }: Bid): string {
  const goods = items.map(([good, units]) => `${json(good)}: ${units}`).join(', ');
  return `{ "id": ${json(id)}, "goods": {${goods}}, "price": ${price}${exclusive?.length ? `, "exclusive": ${json(exclusive)}` : ''} }`;
}

export const jsonWriter: Writer = {
  id: 'json',
  name: 'Bidbench JSON',
  extensions: ['json'],
  write(auction) {
    const bids = bidsByBidder(auction);
    const goods = auction.goods.map(
      ({ name, supply, reserve }) => `{ "name": ${json(name)}, "supply": ${supply}, "reserve": ${reserve} }`,
    );
    const bidders = auction.bidders.map(
      ({ name, language }) =>
        `{ "name": ${json(name)}, "language": "${language}", "bids": ${list((bids.get(name) ?? []).map(bidText), '    ')} }`,
    );
    const caps = auction.rules.caps.map((cap) => json(cap));
    const fields = [
      `"name": ${json(auction.name)}`,
      ...(auction.notes ? [`"notes": ${json(auction.notes)}`] : []),
      `"goods": ${list(goods, '  ')}`,
      `"bidders": ${list(bidders, '  ')}`,
      `"rules": { "reserveMethod": "${auction.rules.reserveMethod}", "caps": ${list(caps, '  ')} }`,
    ];
    return { text: `{\n  ${fields.join(',\n  ')}\n}\n`, warnings: [] };
  },
};

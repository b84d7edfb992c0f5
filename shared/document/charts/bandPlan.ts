import { blocksText } from '../../auction/assignment/bands.ts';
import { columnLetter } from '../../input/importing.ts';
import { sum } from '../../numbers/amounts.ts';
import { counted } from '../../text/wording.ts';
import { CHART_WIDTH, shape, shortened } from './drawing.ts';
import type { Attributes, Drawing, Inks, Shape } from './drawing.ts';

export interface PlannedBand {
  readonly name: string;
  readonly blocks: number;
  /** The winners' runs of blocks, from the bottom of the band. */
  readonly runs: readonly { readonly bidder: string; readonly start: number; readonly lots: number }[];
}

const MARGIN = 16;
/** From the top of one band's drawing: its name, its strip of blocks and their numbers. */
const ROW = { name: 18, strip: 26, stripHeight: 34, numbers: 75, height: 86 };
const LETTER_WIDTH = 6.6;
const LEGEND = { columns: 3, row: 18 };

/** Each band as a strip of blocks in its winners' colours. Where a name does not fit its run, a legend gives it. */
export function drawBands(
  bands: readonly PlannedBand[],
  colourOf: (bidder: string) => string,
  inks: Inks,
): Drawing {
  const width = CHART_WIDTH - 2 * MARGIN;
  const keys = new Map<string, number>();
  const labelOf = (bidder: string, room: number): string => {
    if ([...bidder].length * LETTER_WIDTH + 6 <= room) return bidder;
    if (!keys.has(bidder)) keys.set(bidder, keys.size);
    return columnLetter(keys.get(bidder) ?? 0);
  };
  const strips = bands.map(({ name, blocks, runs }, index): Shape => {
    const step = width / blocks;
    const box = (start: number, lots: number): Attributes => ({
      x: MARGIN + (start - 1) * step,
      y: ROW.strip,
      width: lots * step,
      height: ROW.stripHeight,
    });
    const numberEvery = Math.ceil(20 / step);
    const numbers = Array.from(
      { length: Math.ceil(blocks / numberEvery) },
      (_, place) => place * numberEvery + 1,
    );
    const unsold = blocks - sum(runs.map(({ lots }) => lots));
    return shape('g', { transform: `translate(0 ${index * ROW.height})` }, [
      shape(
        'text',
        { x: MARGIN, y: ROW.name, fill: inks.text },
        `${shortened(name, 50)}: ${counted(blocks, 'block')}${unsold > 0 ? `, ${unsold} unsold` : ''}`,
      ),
      shape('rect', { ...box(1, blocks), fill: 'none', stroke: inks.muted, strokeDasharray: '3 3' }),
      ...runs.map(({ bidder, start, lots }) =>
        shape('g', {}, [
          shape('title', {}, `${bidder}: ${blocksText(start, lots)}`),
          shape('rect', { ...box(start, lots), fill: inks.paper }),
          shape('rect', {
            ...box(start, lots),
            fill: colourOf(bidder),
            fillOpacity: 0.35,
            stroke: inks.text,
          }),
          shape(
            'text',
            {
              x: MARGIN + (start - 1 + lots / 2) * step,
              y: ROW.strip + 21,
              textAnchor: 'middle',
              fill: inks.text,
            },
            labelOf(bidder, lots * step),
          ),
        ]),
      ),
      ...numbers.map((block) =>
        shape(
          'text',
          { x: MARGIN + (block - 0.5) * step, y: ROW.numbers, textAnchor: 'middle' },
          String(block),
        ),
      ),
    ]);
  });
  const top = bands.length * ROW.height;
  const legend = Array.from(keys, ([bidder, key]) =>
    shape(
      'text',
      {
        x: MARGIN + ((key % LEGEND.columns) * width) / LEGEND.columns,
        y: top + 10 + LEGEND.row * Math.floor(key / LEGEND.columns),
      },
      `${columnLetter(key)}: ${shortened(bidder, 24)}`,
    ),
  );
  return {
    title: 'The band plan',
    label: 'Where each winner lies in each band. The table of winners has the blocks.',
    height: top + LEGEND.row * Math.ceil(keys.size / LEGEND.columns) + 4,
    shapes: [...strips, ...legend],
  };
}

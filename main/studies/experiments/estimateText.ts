import { tidy } from '../../../shared/numbers/amounts.ts';
import type { Measure } from '../../../shared/studies/measure.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import type { Estimate } from './statistics.ts';

type Scale = Pick<Measure, 'unit'>;

const isPercent = ({ unit }: Scale): boolean => unit === 'ratio' || unit === 'share';

/** With the digits that its margin can tell, and how many cells it rests on where that is not all. */
export function estimateText(
  estimate: Estimate | undefined,
  measure: Scale,
  of: number,
  signed = false,
): Cell {
  if (!estimate) return null;
  const percent = isPercent(measure);
  const [mean, low, high] = [estimate.mean, ...(estimate.interval ?? [])].map(
    (figure) => (percent ? 100 : 1) * figure,
  );
  const margin = estimate.interval ? (high - low) / 2 : 0;
  const telling = Math.max(
    margin > 1e-9 * Math.abs(mean) ? margin : Math.abs(mean) / 100,
    1e-4 * Math.abs(mean),
  );
  const decimals = percent
    ? 1
    : telling > 0
      ? Math.min(Math.max(1 - Math.floor(Math.log10(telling)), 0), 6)
      : 0;
  const text = (figure: number): string =>
    figure
      .toFixed(decimals)
      .replace(/^-(?=[0.]*$)/, '')
      .replace(/(?<![.\d])\d+/, (whole) => wholeNumbers(Number(whole)));
  const spread = !estimate.interval
    ? ''
    : measure.unit === 'share' && !signed
      ? ` (${low.toFixed(0)}–${high.toFixed(0)})`
      : ` ± ${text(margin)}`;
  const figure = `${signed && Number(mean.toFixed(decimals)) > 0 ? '+' : ''}${text(mean)}${percent ? '%' : ''}${spread}`;
  return (
    figure.replaceAll(' ', '\u00a0') + (estimate.count < of ? ` [${estimate.count}\u00a0of\u00a0${of}]` : '')
  );
}

/** For a spreadsheet, each part of an estimate has a column of its own. */
export function estimateHead(measure: Measure): string[] {
  const [{ name }, unit] = [measure, isPercent(measure) ? ' (%)' : ''];
  return [`${name}${unit}`, `${name}, 95% from`, `${name}, 95% to`, `${name}, cells`];
}

export function estimateNumbers(estimate: Estimate | undefined, measure: Measure): Cell[] {
  const [low, high] = estimate?.interval ?? [];
  const scaled = (figure?: number): Cell =>
    figure === undefined ? null : tidy((isPercent(measure) ? 100 : 1) * figure);
  return [...[estimate?.mean, low, high].map(scaled), estimate?.count ?? 0];
}

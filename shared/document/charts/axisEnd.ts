import type { LinesBlock } from '../document.ts';

/** How far an axis goes. An interval around a share can pass 100% where the share itself cannot. */
export function axisEnd(unit: LinesBlock['unit'], highestValue: number, highestInterval: number): number {
  const isShare = unit === 'percent' && highestValue <= 100 + 1e-6;
  return Math.min(Math.max(highestValue, highestInterval), isShare ? 100 : Infinity) || 1;
}

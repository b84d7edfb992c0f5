import { safeFileName } from '../../shared/project/project.ts';
import type { Cell } from '../../shared/text/csvText.ts';

const KEEP_URL_MS = 60_000;
const PNG_SCALE = 2;
/** The first row is the header. */
export type Table = readonly (readonly Cell[])[];

/** The browser, or Electron, asks where to put it. */
export function download(fileName: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

/** The chart must carry its colours and fonts as attributes, since no style sheet goes with it. */
export async function downloadChart(
  name: string,
  chart: SVGSVGElement,
  format: 'svg' | 'png',
): Promise<void> {
  const fileName = `${safeFileName(name)}.${format}`;
  const svg = new XMLSerializer().serializeToString(chart);
  if (format === 'svg') return download(fileName, new Blob([svg], { type: 'image/svg+xml' }));
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(fileName, await canvas.convertToBlob());
}

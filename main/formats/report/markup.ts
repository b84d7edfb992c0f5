import { CHART_WIDTH } from '../../../shared/document/charts/drawing.ts';
import type { Attributes, Drawing, Inks, Shape } from '../../../shared/document/charts/drawing.ts';

export const INKS: Inks = {
  text: '#1c2526',
  muted: '#4a5657',
  paper: '#fff',
  grid: '#d5d9d9',
  accent: '#0d5c63',
};

export const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function attributesText(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name.replace(/[A-Z]/g, '-$&').toLowerCase()}="${escaped(String(value))}"`)
    .join('');
}

function svgOf(content: Shape['content']): string {
  if (typeof content === 'string') return escaped(content);
  return content
    .map(
      ({ tag, attributes, content: inner }) =>
        `<${tag}${attributesText(attributes)}>${svgOf(inner)}</${tag}>`,
    )
    .join('');
}

export function figureHtml({ title, label, height, shapes }: Drawing): string {
  const frame = { role: 'img', ariaLabel: label, width: CHART_WIDTH, fontSize: 12, fill: INKS.muted };
  return `<figure><figcaption>${escaped(title)}</figcaption><svg viewBox="0 0 ${CHART_WIDTH} ${height}"${attributesText(frame)}>${svgOf(shapes)}</svg></figure>`;
}

// Charts as plain data, which the page and an exported report both turn into SVG.

export const CHART_WIDTH = 590;

/** By their names in the DOM, such as `strokeWidth`. */
export type Attributes = Readonly<Record<string, string | number>>;

export interface Shape {
  readonly tag: 'g' | 'title' | 'text' | 'path' | 'circle' | 'rect' | 'polygon';
  readonly attributes: Attributes;
  readonly content: string | readonly Shape[];
}

export interface Drawing {
  readonly title: string;
  /** For those who cannot see it. */
  readonly label: string;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export type Inks = Readonly<Record<'text' | 'muted' | 'paper' | 'grid' | 'accent', string>>;

export function shape(tag: Shape['tag'], attributes: Attributes, content: Shape['content'] = []): Shape {
  return { tag, attributes, content };
}

export function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}

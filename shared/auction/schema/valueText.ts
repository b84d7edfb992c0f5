import { tagsText, writeName } from '../packageText.ts';
import type { Field, Pair, Values } from './fields.ts';

/** A field's value as a cell of a table shows it. An absent value is blank. */
export function valueText(field: Field, value: unknown): string {
  if (value === undefined) return '';
  switch (field.type) {
    case 'flag':
      return value ? 'Yes' : 'No';
    case 'list':
      return tagsText((value as readonly unknown[]).map((entry) => valueText(field.of, entry)));
    case 'pairs':
      return (value as readonly Pair[])
        .map(([key, entry]) => `${writeName(key)}: ${valueText(field.value, entry)}`)
        .join(', ');
    case 'object':
      return Object.entries(field.fields)
        .map(([key, own]) => `${own.label ?? key}: ${valueText(own, (value as Values)[key])}`)
        .join('; ');
    default:
      return `${value as string | number}`;
  }
}

import * as z from 'zod';
import type { Field, Fields } from './fields.ts';

/** How one use of the schema, such as a JSON file or a request, differs from the form that is held in memory. */
export interface Dialect {
  /** Whether an unknown field is refused, rather than dropped. */
  readonly strict?: boolean;
  /** Whether fields have their defaults and internal fields are absent, as in a JSON file. */
  readonly inFile?: boolean;
  /** Gives a parser for a field, where it takes another than the usual one. */
  parserFor?(field: Field): z.ZodType | undefined;
}

export function zodType(field: Field, dialect: Dialect = {}): z.ZodType {
  const own = dialect.parserFor?.(field);
  if (own) return own;
  switch (field.type) {
    case 'text':
      return z.string();
    case 'number':
      return z.number();
    case 'flag':
      return z.boolean();
    case 'choice':
      return z.enum(field.choices);
    case 'list':
      return z.array(zodType(field.of, dialect));
    case 'pairs':
      return z.array(z.tuple([zodType(field.key, dialect), zodType(field.value, dialect)]));
    case 'object':
      return (dialect.strict ? z.strictObject : z.object)(zodShape(field.fields, dialect));
  }
}

function zodProperty(field: Field, dialect: Dialect): z.ZodType {
  const type = field.nullable ? zodType(field, dialect).nullable() : zodType(field, dialect);
  if (dialect.inFile && field.default !== undefined) return type.default(field.default);
  return field.optional ? type.optional() : type;
}

/** A parser for each field. It checks types alone: ranges and names are for `validateAuction`. */
export function zodShape(fields: Fields, dialect: Dialect = {}): Record<string, z.ZodType> {
  const shape: Record<string, z.ZodType> = {};
  for (const [key, field] of Object.entries(fields)) {
    if (dialect.inFile && field.internal) continue;
    const property = zodProperty(field, dialect);
    shape[key] = field.description ? property.describe(field.description) : property;
  }
  return shape;
}

/** Names the type that a derived parser gives. `FieldsOf` has already tied its fields to that type. */
export function typed<Type>(parser: z.ZodType): z.ZodType<Type, Type> {
  return parser as z.ZodType<Type, Type>;
}

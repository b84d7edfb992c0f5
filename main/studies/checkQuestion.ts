import * as z from 'zod';
import { packageSchema } from '../../shared/auction/scenarioSchema.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { parameterValuesSchema, RUN_SETTINGS, within } from '../../shared/parameters/parameterSchemas.ts';
import { fieldsOf } from '../../shared/studies/fields.ts';
import type { Field, TaggedField } from '../../shared/studies/fields.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { studyOf } from './studies.ts';

function taggedSchema({ cases }: TaggedField): z.ZodType {
  const [first, ...others] = Object.entries(cases).map(([kind, { key, optional }]) =>
    z.strictObject({ kind: z.literal(kind), [key]: optional ? z.string().optional() : z.string() }),
  );
  return z.discriminatedUnion('kind', [first, ...others]);
}

function valueSchema(field: Field): z.ZodType {
  switch (field.kind) {
    case 'integer':
    case 'number':
      return within(field);
    case 'choice':
      return field.several ? z.string() : z.enum(field.choices.map(({ value }) => value));
    case 'text':
    case 'bidder':
    case 'bid':
      return z.string();
    case 'bidder-pair':
      return z.tuple([z.string(), z.string()]);
    case 'package':
      return packageSchema;
    case 'settings':
      return z.strictObject({
        ...RUN_SETTINGS,
        ...(field.mechanism !== undefined && { mechanism: z.literal(field.mechanism) }),
      });
    case 'tagged':
      return taggedSchema(field);
    case 'configurations':
      return z.array(parameterValuesSchema).min(1).max(field.most);
  }
}

function fieldSchema(field: Field): z.ZodType {
  const schema = valueSchema(field);
  if (!('default' in field) || ('required' in field && field.required)) return schema;
  return field.default === null ? schema.nullable().default(null) : schema.default(field.default);
}

export function shapeOf(fields: readonly Field[]): Record<string, z.ZodType> {
  return Object.fromEntries(fields.map((field) => [field.key, fieldSchema(field)]));
}

/** Checks a question against its study's fields, and fills in their defaults. Messages call it `name`. */
export function checkQuestion(question: Question, name = 'question'): Question {
  const shape = shapeOf(fieldsOf(studyOf(question.kind).input));
  return parseWith(z.strictObject({ kind: z.string(), ...shape }), question, name, name);
}

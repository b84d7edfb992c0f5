// Walks values along their schema. A walk is put together once from the schema, and then visits only the
// fields that it can change, so it is quick enough for a million bids.
import { isOmitted, objectOf } from './fields.ts';
import type { Field, Fields, ListField, ObjectField, Pair, PairsField, TextRole, Values } from './fields.ts';

/** Gives the value to put in a value's place, or undefined to remove it. */
export type Edit = (value: unknown) => unknown;

/** Chooses the edit of a field, if it has one. `key` is that of the nearest field of an object. */
export type EditFor = (field: Field, key: string) => Edit | undefined;

/** A list of texts that loses its last entry goes too: "none of these" must not turn into "all". */
function entriesEdit(field: ListField | PairsField, editEntry: Edit): Edit {
  const needsAnEntry = field.type === 'list' && field.of.type === 'text';
  return (value) => {
    const entries = value as readonly unknown[];
    const edited = entries.map((entry) => editEntry(entry));
    if (edited.every((entry, index) => entry === entries[index])) return entries;
    if (!edited.includes(undefined)) return edited;
    const kept = edited.filter((entry) => entry !== undefined);
    return field.indivisible || (needsAnEntry && kept.length === 0) ? undefined : kept;
  };
}

function pairEdit(editKey: Edit | undefined, editValue: Edit | undefined): Edit {
  return (pair) => {
    const [oldKey, oldValue] = pair as Pair;
    const key = editKey ? editKey(oldKey) : oldKey;
    const value = editValue ? editValue(oldValue) : oldValue;
    if (key === undefined || value === undefined) return undefined;
    return key === oldKey && value === oldValue ? pair : [key, value];
  };
}

/** An object goes with any field that it cannot do without. */
function objectEdit({ fields, indivisible }: ObjectField, editFor: EditFor): Edit | undefined {
  const edits = Object.entries(fields).flatMap(([key, field]) => {
    const edit = editOf(field, editFor, key);
    return edit ? { key, edit, isNeeded: indivisible || !field.optional } : [];
  });
  if (edits.length === 0) return undefined;
  return (value) => {
    const object = value as Values;
    let copy: Record<string, unknown> | undefined;
    for (const { key, edit, isNeeded } of edits) {
      const edited = object[key] === undefined ? undefined : edit(object[key]);
      if (edited === object[key]) continue;
      if (edited === undefined && isNeeded) return undefined;
      copy ??= { ...object };
      if (edited === undefined) delete copy[key];
      else copy[key] = edited;
    }
    return copy ?? object;
  };
}

function partsEdit(field: Field, editFor: EditFor, key: string): Edit | undefined {
  if (field.type === 'object') return objectEdit(field, editFor);
  if (field.type === 'list') {
    const editEntry = editOf(field.of, editFor, key);
    return editEntry && entriesEdit(field, editEntry);
  }
  if (field.type !== 'pairs') return undefined;
  const editKey = editOf(field.key, editFor, key);
  const editValue = editOf(field.value, editFor, key);
  return (editKey ?? editValue) && entriesEdit(field, pairEdit(editKey, editValue));
}

/**
 * Edits a value's parts, and then the value itself. Whatever does not change keeps its identity, which
 * patches rely on. There is no edit if `editFor` chooses none at any depth.
 */
export function editOf(field: Field, editFor: EditFor, key = ''): Edit | undefined {
  const editParts = partsEdit(field, editFor, key);
  const editWhole = editFor(field, key);
  if (!editParts || !editWhole) return editParts ?? editWhole;
  return (value) => {
    const edited = editParts(value);
    return edited === undefined ? undefined : editWhole(edited);
  };
}

export function edited<Type>(fields: Fields, object: Type, editFor: EditFor): Type {
  const edit = editOf(objectOf(fields), editFor);
  return edit ? (edit(object) as Type) : object;
}

/** For each role, the text to put in a text's place. Undefined removes it, with whatever depends on it. */
export type TextEdits = Readonly<Partial<Record<TextRole, (text: string) => string | undefined>>>;

export function withTexts<Type>(fields: Fields, object: Type, edits: TextEdits): Type {
  return edited(fields, object, (field) =>
    field.type === 'text' ? (edits[field.role ?? 'free'] as Edit | undefined) : undefined,
  );
}

/** The texts of one role, in the order of the schema. */
export function textsIn(fields: Fields, object: unknown, role: TextRole): Set<string> {
  const texts = new Set<string>();
  const note = (text: string): string => {
    texts.add(text);
    return text;
  };
  withTexts(fields, object, { [role]: note });
  return texts;
}

/** Makes copies that have these fields alone, in the schema's order at every depth, so equal values give equal JSON. */
export function picker(fields: Fields): (object: object) => Values {
  const pick = (field: Field): Edit | undefined => {
    if (field.type !== 'object') return undefined;
    const entries = Object.entries(field.fields);
    return (object) => {
      const picked: Record<string, unknown> = {};
      for (const [key, own] of entries) {
        const value = (object as Values)[key];
        if (own.optional ? !isOmitted(own, value) : value !== undefined) picked[key] = value;
      }
      return picked;
    };
  };
  return editOf(objectOf(fields), pick) as (object: object) => Values;
}

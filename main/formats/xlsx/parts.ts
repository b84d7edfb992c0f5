// How the parts of a workbook are found, and how the small ones are read.
import path from 'node:path';
import { InputError } from '../../../shared/input/errors.ts';
import { LimitError } from '../../../shared/input/sizeLimits.ts';
import type { Archive } from './archive.ts';
import { parse, unescaped } from './xml.ts';
import type { Attributes } from './xml.ts';

const MOST_LISTED = 100_000;

export interface Link {
  readonly id?: string;
  /** The last word of the link's type, which is the same in strict and in transitional OOXML. */
  readonly type: string;
  readonly part: string;
}

export const noWorkbook = (): InputError =>
  new InputError('this is an archive or a document, and no xlsx workbook; save the sheet as xlsx or CSV');

/** The attributes of the elements at each place, which is `parent/name`, or `/name` for the root. */
export async function elementsOf(
  archive: Archive,
  part: string | undefined,
  places: readonly string[],
): Promise<Attributes[][]> {
  const found = places.map((): Attributes[] => []);
  if (part === undefined || !archive.has(part)) return found;
  const open: string[] = [];
  await parse(archive.read(part), {
    open(name, attributes) {
      const index = places.indexOf(`${open.at(-1) ?? ''}/${name}`);
      if (index >= 0 && found[index].push(attributes()) > MOST_LISTED)
        throw new LimitError('the workbook has too many sheets or styles');
      open.push(name);
    },
    close: () => void open.pop(),
  });
  return found;
}

/** A target is relative to its folder, but some writers mean the root and leave out the leading slash. */
function partAt(archive: Archive, folder: string, target: string): string {
  const name = unescaped(target).trim().replaceAll('\\', '/');
  const [relative, rooted] = [folder, ''].map((from) => path.posix.resolve('/', from, name).slice(1));
  return !archive.has(relative) && archive.has(rooted) ? rooted : relative;
}

/** The links that lead from a part, or from the archive itself where `part` is empty. */
export async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const { dir, base } = path.posix.parse(part);
  const list = path.posix.join(dir, '_rels', `${base}.rels`);
  const [links] = await elementsOf(archive, list, ['Relationships/Relationship']);
  return links.map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: path.posix.basename(Type),
    part: partAt(archive, dir, Target),
  }));
}

export async function mainPartOf(archive: Archive): Promise<string> {
  const links = await linksOf(archive, '');
  const main = links.find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  // The main part of an xlsb file is binary, and must not be called damaged XML.
  if (/\.bin$/i.test(main)) throw noWorkbook();
  return main;
}

/** The name of the program that says it wrote the workbook, or an empty text. */
export async function applicationOf(archive: Archive): Promise<string> {
  const part = 'docProps/app.xml';
  let [application, isInside] = ['', false];
  if (!archive.has(part)) return application;
  try {
    await parse(archive.read(part), {
      open: (name) => {
        isInside = name === 'Application';
      },
      text: (text) => {
        if (isInside) application ||= text;
      },
    });
  } catch (error) {
    // The bids do not depend on this part, so damage to it is no reason to refuse them.
    if (!(error instanceof InputError)) throw error;
  }
  return application;
}

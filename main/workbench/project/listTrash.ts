import type { TrashItem } from '../../../shared/api/sharing.ts';
import { conjoined, counted, wholeNumbers } from '../../../shared/text/wording.ts';
import { MECHANISMS } from '../../mechanisms/mechanisms.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import type { TrashedContent } from '../../store/trash.ts';
import { analysesText } from '../sharing/previewWords.ts';

/** An entry is of the first of these tables that it has a row of. The other rows went with that one. */
const COUNTED: Readonly<Record<string, (rows: number) => string>> = {
  auctions: (rows) => counted(rows, 'auction'),
  scenarios: (rows) => counted(rows, 'scenario'),
  runs: (rows) => counted(rows, 'run'),
  studies: analysesText,
  experiments: (rows) => counted(rows, 'experiment'),
  cells: (rows) => counted(rows, 'finished cell'),
};

function detailOf(contents: readonly TrashedContent[], names: ReadonlyMap<unknown, string | null>): string {
  const ordered = Object.keys(COUNTED).flatMap((table) => contents.filter((each) => each.table === table));
  if (ordered.length === 0) return '';
  const [{ mechanism, label, revenue, ownerId }, ...others] = ordered;
  const owner = names.get(ownerId);
  return [
    MECHANISMS.find(({ id }) => id === mechanism)?.name ?? mechanism,
    label && `labelled “${label}”`,
    owner && `on “${owner}”`,
    revenue !== null && `revenue ${wholeNumbers(revenue)}`,
    others.length > 0 && `with ${conjoined(others.map(({ table, rows }) => COUNTED[table](rows)))}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Newest first, each with enough to recognise it by. */
export function listTrash({ trash, auctions, scenarios }: ProjectStore): TrashItem[] {
  const entries = trash.list().map((entry) => ({ entry, contents: trash.contentsOf(entry.id) }));
  const owners = [
    ...entries.flatMap(({ contents }) => contents.filter(({ name }) => name !== null)),
    ...auctions
      .list()
      .flatMap((auction) => [
        auction,
        ...scenarios.list(auction.id).map(({ id, name }) => ({ id, name: `${auction.name}: ${name}` })),
      ]),
  ];
  const names = new Map(owners.map(({ id, name }) => [id, name]));
  return entries.map(({ entry, contents }) => ({ ...entry, detail: detailOf(contents, names) }));
}

import { AUCTION_FIELDS } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { diffAuction } from '../../shared/auction/patch.ts';
import type { AuctionPatch } from '../../shared/auction/patch.ts';
import { materialFields } from '../../shared/auction/schema/fields.ts';
import { messageOf } from '../../shared/input/errors.ts';
import type { StoredAuction } from '../../shared/project/project.ts';
import { Observable } from './observable.ts';

const UNDO_STEPS = 100;
const PRICED = Object.keys(materialFields(AUCTION_FIELDS)) as (keyof Auction)[];

interface EditorState {
  readonly auction: Auction;
  readonly past: readonly Auction[];
  readonly future: readonly Auction[];
  readonly saved: StoredAuction;
  /** Why the last save failed. The edits are still here. */
  readonly error?: string;
}

/** Text typed into a row that is not yet a valid row, by column. */
export interface Draft {
  readonly cells: Readonly<Record<string, string>>;
  /** What is not saved, such as "new bid". */
  readonly subject: string;
  readonly column: string;
  readonly problem: string;
  readonly unknownGoods: readonly string[];
  /** The auction as it was when this was typed. */
  readonly typedInto: Auction;
  belongsIn(auction: Auction): boolean;
}

export function draftText({ subject, problem }: Draft): string {
  return `The ${subject} is not saved: ${problem}.`;
}

interface Note {
  readonly summary?: string;
  readonly assumptions: readonly string[];
}

/** The same text for equal auctions, whatever the order of their fields. */
function contentsOf(auction: Auction): string {
  const byKey = ([one]: [string, unknown], [other]: [string, unknown]): number => (one < other ? -1 : 1);
  return JSON.stringify(auction, (_, value: unknown) =>
    value instanceof Object && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(byKey))
      : value,
  );
}

/** An edit shows at once and is saved behind it, one save at a time, each taking all that has changed. */
export class AuctionEditor extends Observable<EditorState> {
  /** By sheet and row. They are kept here so that they outlast a visit to another tab. */
  readonly drafts = new Observable<ReadonlyMap<string, Draft>>(new Map());
  /** The key of a draft that its grid is asked to bring into view. */
  readonly wantedDraft = new Observable<string | undefined>(undefined);
  /** What the last edit did and assumed. It goes with the next edit, undo or redo. */
  readonly note = new Observable<Note | undefined>(undefined);
  /** A paste that is still being read. It resolves with whether it was made. */
  pasting?: Promise<boolean>;
  private readonly store: (revision: number, patch: AuctionPatch) => Promise<number>;
  private readonly exampleNotes: ReadonlySet<string>;
  private saving = Promise.resolve();
  /** What the saves that have failed since the last good one tried to write. */
  private readonly attempted = new Set<Auction>();

  constructor(
    saved: StoredAuction,
    store: (revision: number, patch: AuctionPatch) => Promise<number>,
    exampleNotes: ReadonlySet<string>,
  ) {
    super({ auction: saved.auction, past: [], future: [], saved });
    this.store = store;
    this.exampleNotes = exampleNotes;
  }

  get unsaved(): boolean {
    return this.value.auction !== this.value.saved.auction;
  }

  edit(change: (auction: Auction) => Auction): void {
    const { auction, past } = this.value;
    const next = change(auction);
    if (next === auction) return;
    // An example's notes quote its own bids and prices, so they go with the edit that makes them untrue.
    const outdated = this.exampleNotes.has(next.notes) && PRICED.some((part) => next[part] !== auction[part]);
    this.show({
      auction: outdated ? { ...next, notes: '' } : next,
      past: [...past, auction].slice(-UNDO_STEPS),
      future: [],
    });
  }

  /** Text that was typed since the last edit, and is not saved, goes first. */
  undo(): void {
    const { auction, past, future } = this.value;
    const drafts = [...this.drafts.value];
    const latest = drafts.findLastIndex(([, draft]) => draft.typedInto === auction);
    if (latest >= 0) this.drafts.set(new Map(drafts.toSpliced(latest, 1)));
    else if (past.length > 0)
      this.show({ auction: past[past.length - 1], past: past.slice(0, -1), future: [auction, ...future] });
  }

  redo(): void {
    const { auction, past, future } = this.value;
    if (future.length > 0)
      this.show({ auction: future[0], past: [...past, auction], future: future.slice(1) });
  }

  /** Resolves once everything edited so far is in the file, and rejects if it cannot be. */
  save(): Promise<void> {
    const attempt = async (): Promise<void> => {
      const { auction, saved } = this.value;
      try {
        const revision = this.unsaved
          ? await this.store(saved.revision, diffAuction(saved.auction, auction))
          : saved.revision;
        this.set({ ...this.value, saved: { auction, revision }, error: undefined });
        this.attempted.clear();
      } catch (error) {
        this.attempted.add(auction);
        this.set({ ...this.value, error: messageOf(error) });
        throw new Error(`Your edits to “${auction.name}” are not saved: ${messageOf(error)}`, {
          cause: error,
        });
      }
    };
    return (this.saving = this.saving.then(attempt, attempt));
  }

  /** Counts a failed save as made if the file holds what it wrote, so that the next save is not refused as outdated. */
  recognise(stored: StoredAuction): void {
    if (stored.revision !== this.value.saved.revision + 1) return;
    const contents = contentsOf(stored.auction);
    const auction = [...this.attempted].find((each) => contentsOf(each) === contents);
    if (auction) this.set({ ...this.value, saved: { auction, revision: stored.revision } });
  }

  /** A row can go by undo, or with its good or its bidder. */
  private dropOrphanedDrafts(): void {
    const { auction } = this.value;
    this.drafts.set(new Map([...this.drafts.value].filter(([, draft]) => draft.belongsIn(auction))));
  }

  private show(change: Pick<EditorState, 'auction' | 'past' | 'future'>): void {
    this.set({ ...this.value, ...change });
    this.note.set(undefined);
    if (this.drafts.value.size > 0) this.dropOrphanedDrafts();
    // The failure is in the state, where the page shows it.
    this.save().catch(() => {});
  }
}

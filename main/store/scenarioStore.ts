import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { Scenario } from '../../shared/auction/scenario.ts';
import { scenarioSchema } from '../../shared/auction/scenarioSchema.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import type { StoredScenario } from '../../shared/project/project.ts';
import { dropUnusedSnapshots } from './snapshots.ts';
import { dropOrphanedStudies } from './studyStore.ts';
import { readUntrusted } from './untrusted.ts';

interface Row {
  readonly id: string;
  readonly auctionId: string;
  readonly name: string;
  readonly changes: string;
}

export class ScenarioStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  list(auctionId: string): StoredScenario[] {
    return this.where('auction_id', auctionId);
  }

  find(id: string): StoredScenario | undefined {
    return this.where('id', id).at(0);
  }

  add(auctionId: string, { name, changes }: Scenario): string {
    const id = randomUUID();
    this.database
      .prepare('INSERT INTO scenarios (id, auction_id, name, changes) VALUES (?, ?, ?, ?)')
      .run(id, auctionId, name, JSON.stringify(changes));
    return id;
  }

  update(id: string, { name, changes }: Scenario): void {
    this.database
      .prepare('UPDATE scenarios SET name = ?, changes = ? WHERE id = ?')
      .run(name, JSON.stringify(changes), id);
  }

  /** With its runs and studies. */
  delete(id: string): void {
    this.database.transaction(() => {
      this.database.prepare('DELETE FROM scenarios WHERE id = ?').run(id);
      dropUnusedSnapshots(this.database);
      dropOrphanedStudies(this.database);
    })();
  }

  private where(column: 'id' | 'auction_id', key: string): StoredScenario[] {
    return readUntrusted(this.database, () =>
      this.database
        .prepare<[string], Row>(
          `SELECT id, auction_id AS auctionId, name, changes FROM scenarios WHERE ${column} = ? ORDER BY rowid`,
        )
        .all(key)
        .map(({ id, auctionId, name, changes }) => ({
          id,
          auctionId,
          ...parseWith(scenarioSchema, { name, changes: JSON.parse(changes) as unknown }, 'a scenario'),
        })),
    );
  }
}

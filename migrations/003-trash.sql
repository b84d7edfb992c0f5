-- What was deleted, until it is restored or the trash is emptied.
CREATE TABLE trash (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  title TEXT NOT NULL,
  deleted_at TEXT NOT NULL
) STRICT;

CREATE TABLE trashed_rows (
  trash_id INTEGER NOT NULL REFERENCES trash ON DELETE CASCADE,
  -- The table that the row was in.
  source TEXT NOT NULL,
  -- JSON: its values by column.
  content TEXT NOT NULL
) STRICT;

CREATE INDEX trashed_rows_by_trash ON trashed_rows (trash_id);

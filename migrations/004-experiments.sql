CREATE TABLE experiments (
  -- A digest of the description and its stored auctions, so that shards in other projects have the same id.
  id TEXT PRIMARY KEY,
  -- JSON: the description.
  description TEXT NOT NULL,
  cells INTEGER NOT NULL,
  -- How many shards it was last cut into.
  shards INTEGER NOT NULL DEFAULT 1,
  version TEXT NOT NULL
) STRICT;

-- Its stored auctions, as they were when it was made.
CREATE TABLE experiment_auctions (
  experiment_id TEXT NOT NULL REFERENCES experiments ON DELETE CASCADE,
  name TEXT NOT NULL,
  snapshot TEXT NOT NULL REFERENCES snapshots,
  PRIMARY KEY (experiment_id, name)
) STRICT;

-- Those that have ended, numbered from 0: by seed, then by auction, then by mechanism.
CREATE TABLE cells (
  experiment_id TEXT NOT NULL REFERENCES experiments ON DELETE CASCADE,
  cell INTEGER NOT NULL,
  -- JSON: its state and figures.
  result TEXT NOT NULL,
  PRIMARY KEY (experiment_id, cell)
) STRICT;

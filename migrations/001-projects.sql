CREATE TABLE project (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  currency TEXT NOT NULL DEFAULT '',
  -- NULL shows as many decimals as the bids have.
  decimals INTEGER,
  notes TEXT NOT NULL DEFAULT ''
) STRICT;

INSERT INTO project (id) VALUES (1);

CREATE TABLE auctions (
  id TEXT PRIMARY KEY,
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  notes TEXT NOT NULL,
  -- JSON: the reserve method and the caps.
  rules TEXT NOT NULL,
  revision INTEGER NOT NULL DEFAULT 0
) STRICT;

-- An auction's goods, bidders and bids, each cut into pages that are numbered from 0.
CREATE TABLE pages (
  auction_id TEXT NOT NULL REFERENCES auctions ON DELETE CASCADE,
  list TEXT NOT NULL CHECK (list IN ('goods', 'bidders', 'bids')),
  page INTEGER NOT NULL,
  size INTEGER NOT NULL,
  -- JSON: `size` goods as a list, or `size` bidders or bids column by column.
  content TEXT NOT NULL,
  PRIMARY KEY (auction_id, list, page)
) STRICT;

-- An auction as it was run: JSON without its name and notes, stored once however often it is run.
CREATE TABLE snapshots (
  digest TEXT PRIMARY KEY,
  content TEXT NOT NULL
) STRICT;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  auction_id TEXT NOT NULL REFERENCES auctions ON DELETE CASCADE,
  auction_revision INTEGER NOT NULL,
  snapshot TEXT NOT NULL REFERENCES snapshots,
  mechanism TEXT NOT NULL,
  -- JSON: every value used.
  parameters TEXT NOT NULL,
  seed INTEGER NOT NULL,
  time_limit REAL,
  version TEXT NOT NULL,
  started_at TEXT NOT NULL,
  label TEXT NOT NULL DEFAULT '',
  note TEXT NOT NULL DEFAULT '',
  -- 'running', 'failed', or the outcome's status.
  state TEXT NOT NULL DEFAULT 'running',
  error TEXT,
  -- Copied from the outcome, so that a history lists without reading it.
  welfare REAL,
  revenue REAL,
  seconds REAL,
  -- JSON, as the command line prints it.
  outcome TEXT
) STRICT;

CREATE INDEX runs_by_auction ON runs (auction_id);
CREATE INDEX runs_by_snapshot ON runs (snapshot);

-- Changes on top of an auction, in the order of their rowids.
CREATE TABLE scenarios (
  id TEXT PRIMARY KEY,
  auction_id TEXT NOT NULL REFERENCES auctions ON DELETE CASCADE,
  name TEXT NOT NULL,
  -- JSON: a list of changes.
  changes TEXT NOT NULL
) STRICT;

-- NULL for a run of the auction itself.
ALTER TABLE runs ADD COLUMN scenario_id TEXT REFERENCES scenarios ON DELETE CASCADE;

CREATE INDEX runs_by_scenario ON runs (scenario_id);

-- The answer to a question about an auction, a scenario or some runs.
CREATE TABLE studies (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  auction_id TEXT NOT NULL REFERENCES auctions ON DELETE CASCADE,
  scenario_id TEXT REFERENCES scenarios ON DELETE CASCADE,
  -- Of the bids that were studied. Empty where runs were, as those never change.
  digest TEXT NOT NULL,
  -- JSON: a list of run ids.
  run_ids TEXT NOT NULL,
  -- JSON, with the question's `kind`.
  question TEXT NOT NULL,
  title TEXT NOT NULL,
  version TEXT NOT NULL,
  made_at TEXT NOT NULL,
  -- JSON: the sentences, tables and charts.
  document TEXT NOT NULL
) STRICT;

CREATE INDEX studies_by_auction ON studies (auction_id);

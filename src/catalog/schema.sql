-- Format version 4, with `workbench.sql`. A change to a table, or a value that an older release
-- would misread, needs a new version and a migration.
-- The migration from format 1 runs this file too, which is why a table may already exist.

CREATE TABLE IF NOT EXISTS meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- A library's own mapping lines, as they were when records were imported with them.
CREATE TABLE IF NOT EXISTS mappings (id INTEGER PRIMARY KEY, lines TEXT NOT NULL UNIQUE);

CREATE TABLE imports (
    id INTEGER PRIMARY KEY,
    by TEXT NOT NULL,
    files TEXT NOT NULL,
    time INTEGER NOT NULL
);

-- Each record as the last import delivered it. Rows are never removed, so a key is never reused.
CREATE TABLE IF NOT EXISTS records (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    source TEXT NOT NULL,
    carrier TEXT NOT NULL,
    charset TEXT NOT NULL,
    mapping INTEGER NOT NULL REFERENCES mappings,
    imported_at INTEGER NOT NULL,
    -- Left out of a complete import, or replaced by a record that claims its number.
    absent INTEGER NOT NULL DEFAULT 0,
    -- The next four are derived from the bytes.
    deleted INTEGER NOT NULL,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    agencies TEXT NOT NULL,
    bytes BLOB NOT NULL,
    revision INTEGER NOT NULL DEFAULT 1,
    -- 0 for what format 1 held.
    import INTEGER NOT NULL DEFAULT 0,
    -- The rest is derived. `speaks` is the revision that says which entity the key stands for.
    speaks INTEGER NOT NULL DEFAULT 1,
    withheld INTEGER NOT NULL DEFAULT 0
);

-- A record's older forms, for as long as a match, a decision or a merge rests on them.
CREATE TABLE revisions (
    record INTEGER NOT NULL REFERENCES records,
    revision INTEGER NOT NULL,
    -- Derived: how it compares with the revision that speaks.
    continuity TEXT NOT NULL,
    -- As they were then. A bare deletion has no other.
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    carrier TEXT NOT NULL,
    charset TEXT NOT NULL,
    mapping INTEGER NOT NULL REFERENCES mappings,
    bytes BLOB NOT NULL,
    PRIMARY KEY (record, revision)
);

-- What people decided. An undo is an entry of its own, which repeats the act that it takes back.
CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    record INTEGER NOT NULL REFERENCES records,
    revision INTEGER NOT NULL,
    act TEXT NOT NULL,
    -- For 'accept' and 'reject', and since format 4 'broader', 'narrower' and 'close'.
    scheme TEXT,
    identifier TEXT,
    -- For 'merge' and 'keep-apart'.
    other INTEGER REFERENCES records,
    other_revision INTEGER,
    undoes INTEGER REFERENCES history,
    by TEXT NOT NULL,
    note TEXT NOT NULL,
    time INTEGER NOT NULL
);
CREATE INDEX history_by_record ON history (record);
CREATE INDEX history_by_other ON history (other) WHERE other IS NOT NULL;
CREATE UNIQUE INDEX history_by_undone ON history (undoes) WHERE undoes IS NOT NULL;
CREATE TRIGGER history_is_never_changed BEFORE UPDATE ON history
BEGIN SELECT RAISE(ABORT, 'the history is only ever added to'); END;
CREATE TRIGGER history_is_never_cut BEFORE DELETE ON history
BEGIN SELECT RAISE(ABORT, 'the history is only ever added to'); END;
CREATE VIEW standing_history AS SELECT * FROM history AS event
WHERE undoes IS NULL AND NOT EXISTS (SELECT 1 FROM history WHERE undoes = event.id);

-- The successors that the library's own system gave a retired record. They are kept as they
-- were first found, so that a redirect outlives a corrected heading or a purged record.
CREATE TABLE replacements (
    record INTEGER NOT NULL REFERENCES records,
    successor INTEGER NOT NULL REFERENCES records,
    position INTEGER NOT NULL,
    -- A hash of the words that named the successor.
    reference INTEGER NOT NULL,
    -- The successor's revision then, and whether the two looked like one entity.
    revision INTEGER NOT NULL,
    alike INTEGER NOT NULL,
    -- The last entry of the history then.
    event INTEGER NOT NULL,
    time INTEGER NOT NULL,
    PRIMARY KEY (record, successor)
) WITHOUT ROWID;
CREATE INDEX replacements_by_successor ON replacements (successor);

-- What the matcher found, and against which state of a target.
CREATE TABLE IF NOT EXISTS attempts (
    record INTEGER NOT NULL,
    target TEXT NOT NULL,
    version TEXT NOT NULL,
    time INTEGER NOT NULL,
    PRIMARY KEY (record, target)
) WITHOUT ROWID;

CREATE TABLE candidates (
    record INTEGER NOT NULL,
    target TEXT NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    label TEXT NOT NULL,
    probability REAL NOT NULL,
    verdict TEXT NOT NULL,
    -- Identifiers as SCHEME:VALUE, one a line.
    brings TEXT NOT NULL,
    retires TEXT NOT NULL,
    via TEXT NOT NULL,
    -- The record's revision that was compared.
    compared INTEGER NOT NULL,
    time INTEGER NOT NULL,
    -- The rest is JSON, or NULL when there is nothing to say.
    compared_with TEXT,
    doubt TEXT,
    evidence TEXT,
    snapshot TEXT,
    UNIQUE (record, target, scheme, identifier)
);

-- What each service last said of an identifier: 'current', 'abandoned' or its successor.
CREATE TABLE IF NOT EXISTS checks (
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    fate TEXT NOT NULL,
    -- When it first said so, and when it was last asked.
    time INTEGER NOT NULL,
    asked_at INTEGER NOT NULL,
    PRIMARY KEY (scheme, identifier)
) WITHOUT ROWID;

-- What exports carried home. When it comes back, it is not taken for the library's own word.
CREATE TABLE sent (
    record INTEGER NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    how TEXT NOT NULL,
    probability REAL NOT NULL,
    provenance TEXT,
    inherited_from TEXT,
    time INTEGER NOT NULL,
    PRIMARY KEY (record, scheme, identifier)
) WITHOUT ROWID;
CREATE TABLE sent_merges (record INTEGER PRIMARY KEY, survivor INTEGER NOT NULL);

-- The latest list of likely duplicates.
CREATE TABLE duplicates (
    old INTEGER NOT NULL REFERENCES records,
    survivor INTEGER NOT NULL REFERENCES records,
    probability REAL NOT NULL,
    evidence TEXT,
    UNIQUE (old, survivor)
);

-- The titles of the bibliographic records that cite a record. `publication` is that record's
-- number, or empty if it has none.
CREATE TABLE titles (
    record INTEGER NOT NULL,
    title TEXT NOT NULL,
    publication TEXT NOT NULL,
    PRIMARY KEY (record, title, publication)
) WITHOUT ROWID;
CREATE INDEX titles_by_publication ON titles (publication) WHERE publication != '';

-- A digest of each record as it was last sent to VIAF.
CREATE TABLE IF NOT EXISTS contributed (record INTEGER PRIMARY KEY, digest INTEGER NOT NULL);

CREATE TABLE IF NOT EXISTS users (name TEXT PRIMARY KEY, digest TEXT NOT NULL UNIQUE, added_at INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS sessions (digest TEXT PRIMARY KEY, user TEXT NOT NULL, until INTEGER NOT NULL);

-- Append-only. The indexes follow it.
CREATE TABLE IF NOT EXISTS changes (
    sequence INTEGER PRIMARY KEY,
    record INTEGER NOT NULL,
    action TEXT NOT NULL,
    time INTEGER NOT NULL
);

-- All that follows is derived from the tables above.

-- The records that this release cannot read.
CREATE TABLE set_aside (record INTEGER PRIMARY KEY);

-- The merges of the history, as they hold today.
CREATE TABLE merges (
    record INTEGER PRIMARY KEY REFERENCES records,
    survivor INTEGER NOT NULL REFERENCES records,
    -- NULL when a merged record stands in for its deleted survivor, which is then `record`.
    record_revision INTEGER,
    survivor_revision INTEGER NOT NULL,
    event INTEGER NOT NULL,
    time INTEGER NOT NULL
);
CREATE INDEX merges_by_survivor ON merges (survivor);

-- Those of the revision that speaks.
CREATE TABLE IF NOT EXISTS record_identifiers (
    record INTEGER NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    is_own INTEGER NOT NULL,
    is_cancelled INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (record, scheme, identifier)
) WITHOUT ROWID;

CREATE TABLE links (
    record INTEGER NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    status TEXT NOT NULL,
    probability REAL NOT NULL,
    time INTEGER NOT NULL,
    inherited_from TEXT,
    -- JSON. NULL is the record as provenance, no hold, and no ending.
    provenance TEXT,
    holds TEXT,
    ending TEXT,
    -- These repeat the provenance, for queries.
    origin TEXT NOT NULL,
    via TEXT NOT NULL,
    is_firm INTEGER NOT NULL,
    PRIMARY KEY (record, scheme, identifier)
) WITHOUT ROWID;
CREATE INDEX links_by_identifier ON links (identifier);
CREATE INDEX links_in_review ON links (record) WHERE status = 'review';

-- The links that the matcher would make if no other record wanted the same identifiers.
-- `probability` is NULL for the successor of an identifier that its service has replaced.
CREATE TABLE claims (
    record INTEGER NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    probability REAL,
    time INTEGER NOT NULL,
    PRIMARY KEY (record, scheme, identifier)
) WITHOUT ROWID;
CREATE INDEX claims_by_identifier ON claims (identifier);

-- A handle is the hash of a way to name a record: a number, an alias, a heading. Records offer
-- some and want others, which is how a reference finds a record that arrives later.
CREATE TABLE IF NOT EXISTS offers (handle INTEGER NOT NULL, record INTEGER NOT NULL, PRIMARY KEY (handle, record)) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS wants (handle INTEGER NOT NULL, record INTEGER NOT NULL, PRIMARY KEY (handle, record)) WITHOUT ROWID;

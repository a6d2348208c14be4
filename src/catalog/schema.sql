-- Format version 1. A change to a table needs a new version and a migration.

CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- A library's own mapping lines, as they were when records were imported with them.
CREATE TABLE mappings (id INTEGER PRIMARY KEY, lines TEXT NOT NULL UNIQUE);

-- Rows are never removed, so a key is never reused.
CREATE TABLE records (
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
    bytes BLOB NOT NULL
);

CREATE TABLE merges (
    record INTEGER PRIMARY KEY REFERENCES records,
    survivor INTEGER NOT NULL REFERENCES records,
    by TEXT NOT NULL,
    time INTEGER NOT NULL
);
CREATE INDEX merges_by_survivor ON merges (survivor);

-- What the matcher found, and against which state of a target.
CREATE TABLE attempts (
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
    evidence TEXT NOT NULL,
    brings TEXT NOT NULL,
    retires TEXT NOT NULL,
    via TEXT NOT NULL,
    time INTEGER NOT NULL,
    PRIMARY KEY (record, target, scheme, identifier)
) WITHOUT ROWID;

-- What each service last said of an identifier: 'current', 'abandoned' or its successor.
CREATE TABLE checks (
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    fate TEXT NOT NULL,
    -- When it first said so, and when it was last asked.
    time INTEGER NOT NULL,
    asked_at INTEGER NOT NULL,
    PRIMARY KEY (scheme, identifier)
) WITHOUT ROWID;

-- What people decided. Undoing marks a row, and the one before it holds again.
CREATE TABLE decisions (
    id INTEGER PRIMARY KEY,
    record INTEGER NOT NULL REFERENCES records,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    accepted INTEGER NOT NULL,
    by TEXT NOT NULL,
    time INTEGER NOT NULL,
    undone_by TEXT,
    undone_at INTEGER
);
CREATE INDEX decisions_by_record ON decisions (record);

-- The latest list of likely duplicates, and the pairs that a person has kept apart.
CREATE TABLE duplicates (
    old INTEGER NOT NULL REFERENCES records,
    survivor INTEGER NOT NULL REFERENCES records,
    probability REAL NOT NULL,
    evidence TEXT NOT NULL,
    kept_apart_by TEXT,
    time INTEGER,
    UNIQUE (old, survivor)
);

-- The titles of the bibliographic records that cite a record.
CREATE TABLE titles (record INTEGER NOT NULL, title TEXT NOT NULL, PRIMARY KEY (record, title)) WITHOUT ROWID;

-- A digest of each record as it was last sent to VIAF.
CREATE TABLE contributed (record INTEGER PRIMARY KEY, digest INTEGER NOT NULL);

CREATE TABLE users (name TEXT PRIMARY KEY, digest TEXT NOT NULL UNIQUE, added_at INTEGER NOT NULL);
CREATE TABLE sessions (digest TEXT PRIMARY KEY, user TEXT NOT NULL, until INTEGER NOT NULL);

-- Append-only. The indexes follow it.
CREATE TABLE changes (
    sequence INTEGER PRIMARY KEY,
    record INTEGER NOT NULL,
    action TEXT NOT NULL,
    time INTEGER NOT NULL
);

-- All that follows is derived from the tables above.

CREATE TABLE record_identifiers (
    record INTEGER NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    is_own INTEGER NOT NULL,
    PRIMARY KEY (record, scheme, identifier)
) WITHOUT ROWID;

CREATE TABLE links (
    record INTEGER NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    status TEXT NOT NULL,
    origin TEXT NOT NULL,
    probability REAL NOT NULL,
    evidence TEXT NOT NULL,
    via TEXT NOT NULL,
    by TEXT NOT NULL,
    time INTEGER NOT NULL,
    PRIMARY KEY (record, scheme, identifier)
) WITHOUT ROWID;
CREATE INDEX links_by_identifier ON links (identifier);
CREATE INDEX links_in_review ON links (record) WHERE status = 'review';

-- A handle is the hash of a way to name a record: a number, an alias, a heading. Records offer
-- some and want others, which is how a reference finds a record that arrives later.
CREATE TABLE offers (handle INTEGER NOT NULL, record INTEGER NOT NULL, PRIMARY KEY (handle, record)) WITHOUT ROWID;
CREATE TABLE wants (handle INTEGER NOT NULL, record INTEGER NOT NULL, PRIMARY KEY (handle, record)) WITHOUT ROWID;

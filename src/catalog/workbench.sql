-- What format 3 adds to `schema.sql`. New catalogs and the migration both run this file.

ALTER TABLE users ADD role TEXT NOT NULL DEFAULT 'reviewer';

CREATE INDEX history_by_author ON history (by, time, undoes);

-- Remarks on a record, for colleagues. They are never published.
CREATE TABLE notes (
    id INTEGER PRIMARY KEY,
    record INTEGER NOT NULL REFERENCES records,
    by TEXT NOT NULL,
    note TEXT NOT NULL,
    time INTEGER NOT NULL
);
CREATE INDEX notes_by_record ON notes (record);

-- The decisions that were made on automatic links drawn at random, which measure precision.
CREATE TABLE spot_checks (event INTEGER PRIMARY KEY REFERENCES history, was_right INTEGER NOT NULL);

-- The last records whose links, candidates or attempts may have changed. `changes` has only what
-- is published. The workbench's list follows both.
CREATE TABLE settled (sequence INTEGER PRIMARY KEY, record INTEGER NOT NULL);

-- One decision on many records: first a preview, which is dropped unless it is applied.
CREATE TABLE selections (
    -- Random, so that a page left open never meets another selection under its number.
    id INTEGER PRIMARY KEY,
    by TEXT NOT NULL,
    act TEXT NOT NULL,
    -- As in the list's address.
    filter TEXT NOT NULL,
    is_ticked INTEGER NOT NULL,
    -- Records that look like duplicates may gain the same identifier.
    shares INTEGER NOT NULL,
    -- How many records it was asked of, and the last entry of the history then.
    records INTEGER NOT NULL,
    last_event INTEGER NOT NULL,
    previewed_at INTEGER NOT NULL,
    applied_at INTEGER,
    note TEXT NOT NULL DEFAULT '',
    undone_by TEXT,
    undone_at INTEGER
);

-- Each link of a selection, and what became of it.
CREATE TABLE selected (
    selection INTEGER NOT NULL REFERENCES selections,
    record INTEGER NOT NULL,
    scheme TEXT NOT NULL,
    identifier TEXT NOT NULL,
    -- What the preview saw: the record's revision, the link's status, and a hash of its grounds.
    revision INTEGER NOT NULL,
    status TEXT NOT NULL,
    digest INTEGER NOT NULL,
    fate TEXT NOT NULL,
    event INTEGER REFERENCES history,
    PRIMARY KEY (selection, record, scheme, identifier)
) WITHOUT ROWID;

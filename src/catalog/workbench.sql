-- What format 3 adds to `schema.sql`. New catalogs and the migration both run this file.

ALTER TABLE users ADD role TEXT NOT NULL DEFAULT 'reviewer';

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

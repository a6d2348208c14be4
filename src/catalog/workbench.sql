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
CREATE TABLE spot_checks (event INTEGER PRIMARY KEY REFERENCES history);

CREATE TABLE IF NOT EXISTS tasks (
    -- Never used twice, so that an old link leads to no other task's files.
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    job TEXT NOT NULL,
    by TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'waiting',
    created INTEGER NOT NULL,
    ended INTEGER,
    not_before INTEGER NOT NULL DEFAULT 0,
    stage TEXT,
    -- The task that it led to. A form that is sent twice therefore starts only one.
    next INTEGER,
    -- How often its process has died since a person last started it.
    crashes INTEGER NOT NULL DEFAULT 0,
    outcome TEXT
);
CREATE INDEX IF NOT EXISTS tasks_by_state ON tasks (state);

-- Those of an interrupted run stay, since the next run may have no cause to repeat them.
CREATE TABLE IF NOT EXISTS notes (
    task INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
    note TEXT NOT NULL,
    UNIQUE (task, note)
);

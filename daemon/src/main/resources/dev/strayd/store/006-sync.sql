-- The device that a version came from; null for this one.
ALTER TABLE versions ADD COLUMN device TEXT;

CREATE TABLE sync_setup (
    one       INTEGER PRIMARY KEY CHECK (one = 1),
    remote    TEXT NOT NULL,
    charter   TEXT NOT NULL,  -- strayd.json as it was at set-up, so that the remote cannot change the terms
    device    TEXT NOT NULL,
    name      TEXT NOT NULL,
    seen      TEXT,           -- the commit up to which all is in sync_notes or sync_refused
    last_sync INTEGER
) STRICT;

CREATE TABLE sync_notes (
    id       TEXT PRIMARY KEY,
    mark     TEXT NOT NULL,     -- how the note stood here when it last had nothing to send
    removed  INTEGER NOT NULL,  -- the user removed it here
    conflict INTEGER,           -- since when theirs cannot be merged
    version  INTEGER NOT NULL,  -- the newest of its history that need not be sent
    sent     TEXT NOT NULL,     -- the names of editions whose push may or may not have arrived
    theirs   TEXT,              -- an edition, as JSON, that has arrived and is not in the file yet
    base     TEXT               -- the last that both sides had
) STRICT;

CREATE INDEX sync_conflicts ON sync_notes (conflict) WHERE conflict IS NOT NULL;

CREATE TABLE sync_refused (
    object TEXT PRIMARY KEY,
    note   TEXT,
    reason TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE sync_devices (
    id     TEXT PRIMARY KEY,
    name   TEXT NOT NULL,
    pushed INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The work trees in which the user has allowed commits, and the Git remote that strayfiles.toml named then.
CREATE TABLE sync_projects (
    path   TEXT PRIMARY KEY,
    remote TEXT
) STRICT, WITHOUT ROWID;

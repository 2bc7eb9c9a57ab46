-- Paths are absolute and times are milliseconds since 1970. An id is never given out twice.

CREATE TABLE roots (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    path      TEXT NOT NULL UNIQUE,
    device    INTEGER,  -- at the last scan, to tell an unplugged disk from an emptied folder
    last_scan INTEGER
) STRICT;

-- A file belongs to the innermost root that it is under.
CREATE TABLE files (
    path     TEXT PRIMARY KEY,
    root_id  INTEGER NOT NULL REFERENCES roots ON DELETE CASCADE,
    project  TEXT NOT NULL,
    kind     TEXT NOT NULL,
    size     INTEGER NOT NULL,
    modified INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE mirrors (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    source    TEXT NOT NULL,
    target    TEXT NOT NULL UNIQUE,
    enabled   INTEGER NOT NULL,
    overwrite INTEGER NOT NULL,
    state     TEXT NOT NULL,
    last_sync INTEGER,
    error     TEXT
) STRICT;

CREATE INDEX mirrors_by_source ON mirrors (source);

-- Contents by SHA-256: what writes replaced and wrote, and the base for merging drift.
CREATE TABLE blobs (
    digest TEXT PRIMARY KEY,
    bytes  BLOB NOT NULL
) STRICT;

-- A row is added before its file is touched, and marked done after.
CREATE TABLE writes (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    time          INTEGER NOT NULL,
    path          TEXT NOT NULL,
    cause         TEXT NOT NULL,
    old_digest    TEXT,  -- null for a create
    old_mode      TEXT,
    new_digest    TEXT,  -- null for a delete
    replaced_edit INTEGER NOT NULL,
    done          INTEGER NOT NULL DEFAULT 0,
    undone_by     INTEGER
) STRICT;

CREATE INDEX writes_by_path ON writes (path);

-- The files that strayd keeps written.
CREATE TABLE outputs (
    path         TEXT PRIMARY KEY,
    last_written TEXT,
    held         INTEGER NOT NULL DEFAULT 0  -- after an undo, until a command writes the file again
) STRICT, WITHOUT ROWID;

-- Everything that strayd has written to each output. Finding one of these there again is not drift.
CREATE TABLE output_versions (
    id     INTEGER PRIMARY KEY,
    path   TEXT NOT NULL REFERENCES outputs ON DELETE CASCADE,
    digest TEXT NOT NULL,
    UNIQUE (path, digest)
) STRICT;

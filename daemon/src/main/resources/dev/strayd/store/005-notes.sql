CREATE TABLE notes (
    id         TEXT PRIMARY KEY,  -- a UUID in lower case
    path       TEXT NOT NULL,     -- not unique: a missing or removed note keeps its last one
    method     TEXT NOT NULL,
    owned      INTEGER NOT NULL,  -- strayd made the file
    asked      INTEGER NOT NULL,  -- it was tracked here by a command
    id_in_file INTEGER NOT NULL,
    listed_as  TEXT NOT NULL,     -- the path that a strayfiles.toml knows it by
    tags       TEXT NOT NULL,     -- with commas between, which no name holds
    workspaces TEXT NOT NULL,     -- the same; only those that it names itself
    alias      TEXT,
    sync       INTEGER NOT NULL,
    pinned     INTEGER NOT NULL,
    digest     TEXT NOT NULL,
    title      TEXT,
    modified   INTEGER NOT NULL,
    missing    INTEGER NOT NULL,
    deleted_at INTEGER            -- set while it is in the trash
) STRICT, WITHOUT ROWID;

CREATE TABLE versions (
    subject TEXT NOT NULL,  -- a note's id, or the path of an instruction file that is no note
    number  INTEGER NOT NULL,
    time    INTEGER NOT NULL,
    digest  TEXT NOT NULL,
    bytes   BLOB NOT NULL,
    PRIMARY KEY (subject, number)
) STRICT;

CREATE INDEX versions_by_digest ON versions (digest);

-- Files that have a history and are no longer indexed. The history goes some time after.
CREATE TABLE gone_files (
    path  TEXT PRIMARY KEY,
    since INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- Removed notes that a glob would otherwise track again.
CREATE TABLE untracked (
    path TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

-- The strayfiles.toml files of projects that have been found.
CREATE TABLE strayfiles (
    path TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

CREATE TABLE note_troubles (
    path    TEXT PRIMARY KEY,
    kind    TEXT NOT NULL,
    message TEXT NOT NULL
) STRICT, WITHOUT ROWID;

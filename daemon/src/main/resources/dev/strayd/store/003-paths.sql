CREATE TABLE paths (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    short_id     TEXT NOT NULL UNIQUE,
    path         TEXT NOT NULL UNIQUE,
    created_at   INTEGER NOT NULL,
    rank         REAL NOT NULL,
    last_used_at INTEGER,
    birthmark    TEXT,  -- inode and time of birth, by which the directory is known again after a move
    moved_from   TEXT
) STRICT;

CREATE INDEX paths_by_creation ON paths (created_at);
CREATE INDEX paths_by_use ON paths (last_used_at DESC, path);
CREATE INDEX paths_by_rank ON paths (rank) WHERE rank > 0;
CREATE INDEX paths_by_birthmark ON paths (birthmark) WHERE birthmark IS NOT NULL;

CREATE TABLE path_tags (
    tag        TEXT NOT NULL,
    path_id    INTEGER NOT NULL REFERENCES paths ON DELETE CASCADE,
    expires_at INTEGER,  -- null for never
    PRIMARY KEY (tag, path_id)
) STRICT, WITHOUT ROWID;

CREATE INDEX path_tags_by_path ON path_tags (path_id, expires_at);
CREATE INDEX path_tags_by_expiry ON path_tags (expires_at) WHERE expires_at IS NOT NULL;

-- Each path and its tags in one case and normal form, under the id of the path, for finding any part of them.
CREATE VIRTUAL TABLE path_text USING fts5 (folded, content = '', contentless_delete = 1, tokenize = 'trigram case_sensitive 1');

-- What one command removed.
CREATE TABLE trash_batches (
    id INTEGER PRIMARY KEY AUTOINCREMENT
) STRICT;

CREATE TABLE trashed_paths (
    short_id     TEXT NOT NULL,
    path         TEXT NOT NULL,
    created_at   INTEGER NOT NULL,
    rank         REAL NOT NULL,
    last_used_at INTEGER,
    birthmark    TEXT,
    tags         TEXT NOT NULL,  -- with spaces between, and = and its end after a temporary one
    deleted_at   INTEGER NOT NULL,
    batch        INTEGER NOT NULL,
    PRIMARY KEY (short_id, batch)
) STRICT;

CREATE TABLE tag_mirrors (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    source          TEXT NOT NULL,
    tag             TEXT NOT NULL,  -- or a glob
    name            TEXT NOT NULL,  -- of the copy, relative to each path
    enabled         INTEGER NOT NULL,
    overwrite       INTEGER NOT NULL,
    delete_released INTEGER NOT NULL
) STRICT;

ALTER TABLE mirrors ADD COLUMN tag_mirror INTEGER REFERENCES tag_mirrors;

-- Whether no file was there when the tag came. Only then is the copy strayd's to delete.
ALTER TABLE mirrors ADD COLUMN found_empty INTEGER NOT NULL DEFAULT 0;

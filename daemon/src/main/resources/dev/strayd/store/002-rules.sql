-- The last request that was applied in each project, as JSON.
CREATE TABLE rules_projects (
    path    TEXT PRIMARY KEY,
    request TEXT NOT NULL,
    watched INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- What each generated file was before. What it is now is in outputs.
CREATE TABLE rules_outputs (
    path     TEXT PRIMARY KEY,
    project  TEXT NOT NULL,
    kind     TEXT NOT NULL,
    agents   TEXT NOT NULL,  -- ids, with commas between
    original BLOB,           -- null if there was no file; for settings, with the user's later edits
    backup   TEXT            -- the copy that was made beside it
) STRICT;

CREATE INDEX rules_outputs_by_project ON rules_outputs (project);

-- Made for generated files, and removed again when the last of those goes.
CREATE TABLE rules_directories (
    path TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

-- What the last run found, for each mirror's target and each project: its sources, from which the next run tells
-- whether a person has saved one, and the outputs that it left behind. The digest of a missing output is empty.
CREATE TABLE last_runs (
    subject TEXT NOT NULL,
    behind  INTEGER NOT NULL,
    path    TEXT NOT NULL,
    digest  TEXT NOT NULL,
    PRIMARY KEY (subject, behind, path)
) STRICT, WITHOUT ROWID;

CREATE INDEX last_runs_by_path ON last_runs (path);

-- What `rules watch` was granted to: one folder of a repository, in every work tree.
CREATE TABLE rules_grants (
    repository TEXT NOT NULL,  -- the Git directory that the work trees share
    folder     TEXT NOT NULL,  -- the project, relative to the top of a work tree
    identity   TEXT NOT NULL,  -- tells the repository from another one at the same path
    top        TEXT NOT NULL,  -- the work tree in which the request was made
    request    TEXT NOT NULL,
    PRIMARY KEY (repository, folder)
) STRICT, WITHOUT ROWID;

-- The work tree that each of rules_projects lay in when its rules were last applied by a command, or first watched.
CREATE TABLE rules_trees (
    project       TEXT PRIMARY KEY,
    repository    TEXT NOT NULL,
    folder        TEXT NOT NULL,
    git_directory TEXT NOT NULL,
    identity      TEXT NOT NULL   -- of git_directory
) STRICT, WITHOUT ROWID;

-- The rules folder of each watched project outside Git, which tells `git init` there from a clone in its place.
CREATE TABLE rules_folders (
    project  TEXT PRIMARY KEY,
    identity TEXT NOT NULL
) STRICT, WITHOUT ROWID;

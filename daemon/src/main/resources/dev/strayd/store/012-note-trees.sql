-- The linked work trees that hold a note or a strayfiles.toml, so that their notes can be handed on once they are removed.
CREATE TABLE note_trees (
    top TEXT PRIMARY KEY,
    git_directory TEXT NOT NULL,
    common_directory TEXT NOT NULL
) STRICT;

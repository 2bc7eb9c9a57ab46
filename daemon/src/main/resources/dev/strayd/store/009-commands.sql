-- The id of the first write of the command that made or caused a write. Null for the copy of a plain save.
ALTER TABLE writes ADD COLUMN command INTEGER;
-- How many of the file's folders the write created. An undo removes them again if they are empty.
ALTER TABLE writes ADD COLUMN made_folders INTEGER NOT NULL DEFAULT 0;

UPDATE writes SET command = coalesce(together, id) WHERE cause != 'auto_sync';
UPDATE writes SET made_folders = 1 WHERE cause = 'split' AND old_digest IS NULL;

CREATE INDEX writes_by_command ON writes (command) WHERE command IS NOT NULL;

-- What strayd had last written to an output before a command changed that. Undo puts it back, so that an edit
-- which the command adopted or replaced is compared with the right base again.
CREATE TABLE command_outputs (
    command      INTEGER NOT NULL,
    path         TEXT NOT NULL,
    last_written TEXT NOT NULL,
    PRIMARY KEY (command, path)
) STRICT, WITHOUT ROWID;

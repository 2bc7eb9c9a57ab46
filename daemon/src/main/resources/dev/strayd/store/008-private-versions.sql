-- For a note that has been private: its versions up to this one never leave the device.
CREATE TABLE private_versions (
    note   TEXT PRIMARY KEY,
    newest INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

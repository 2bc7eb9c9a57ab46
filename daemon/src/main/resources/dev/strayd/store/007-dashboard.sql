-- The browsers that may use the dashboard. They are kept so that an open page outlasts a restart.
CREATE TABLE dashboard_sessions (
    id         TEXT PRIMARY KEY,
    secret     TEXT NOT NULL,
    expires_at INTEGER NOT NULL
) STRICT;

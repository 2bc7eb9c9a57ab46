package dev.strayd.mirrors;

import dev.strayd.drift.OutputState;

/** What to do about one target. */
enum MirrorAction {
    /** Make it hold the source's bytes. */
    SYNC,
    /** It is behind, and only a command brings it up to date. */
    REPORT_STALE,
    /** It holds an edit, which the daemon never overwrites by itself. */
    REPORT_DRIFT;

    /**
     * @param asked a person typed the command
     * @param overwrite the mirror has opted into losing edits to the log
     */
    static MirrorAction of(OutputState state, boolean byCommand, boolean autoSync, boolean overwrite) {
        if (byCommand) {
            return SYNC;
        }
        return switch (state) {
            case CURRENT, MATCHING -> SYNC;
            case STALE -> autoSync ? SYNC : REPORT_STALE;
            case DRIFTED -> autoSync && overwrite ? SYNC : REPORT_DRIFT;
            case HELD -> REPORT_DRIFT;
        };
    }
}

package dev.strayd.mirrors;

import dev.strayd.drift.OutputState;

/** What the daemon does about one mirror's target, given the target's state. */
enum MirrorAction {
    /** Make the target hold the source's bytes. */
    SYNC,
    /** Leave the outdated target alone: auto-sync is off, so only a command updates it. */
    REPORT_STALE,
    /** Leave the target alone: it holds an edit, which the daemon never overwrites by itself. */
    REPORT_DRIFT;

    /** Chooses the action. A user's command always syncs; {@code overwrite} lets auto-sync replace edits too. */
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

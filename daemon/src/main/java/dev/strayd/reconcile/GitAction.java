package dev.strayd.reconcile;

/** What the daemon does by itself about an output that is not up to date, so that it never undoes or adds to what Git did. */
public enum GitAction {
    WRITE,
    /** Leave the output alone, because it holds an edit. */
    REPORT_DRIFT,
    /** Leave the output alone until a person saves a source or types a command. */
    REPORT_BEHIND,
    /** Write the output once Git has finished. */
    WAIT;

    /** How the sources have changed since the last run, seen from the output's work tree. */
    enum SourceChange {
        NONE,
        BY_GIT,
        SAVED
    }

    /**
     * What decides the action for an output in a work tree.
     *
     * @param gitIsBusy whether an operation such as a rebase is unfinished, or the output has a conflict
     * @param leftByGit whether the output, or its absence, is what Git put there or has in its index
     * @param writeMakesClean whether the output holds strayd's last write, and the next would give the index's text
     */
    record OutputFacts(
            SourceChange sources,
            boolean holdsEdit,
            boolean ignored,
            boolean tracked,
            boolean gitIsBusy,
            boolean leftByGit,
            boolean writeMakesClean) {}

    static GitAction of(OutputFacts facts) {
        if (facts.holdsEdit()) {
            return REPORT_DRIFT;
        } else if (facts.ignored()) {
            return WRITE;
        } else if (facts.sources() == SourceChange.SAVED) {
            return facts.gitIsBusy() ? WAIT : WRITE;
        } else if (facts.gitIsBusy()) {
            return REPORT_BEHIND;
        } else if (facts.writeMakesClean()) {
            return WRITE;
        }
        // What remains differs from the index already, so a write adds no line to `git status`.
        return facts.leftByGit() || (facts.tracked() && facts.sources() == SourceChange.BY_GIT) ? REPORT_BEHIND : WRITE;
    }
}

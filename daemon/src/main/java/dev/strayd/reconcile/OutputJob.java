package dev.strayd.reconcile;

import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.SaveDetector;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** Keeps some outputs up to date with some inputs, such as the mirrors of one source or the rules of one project. */
public interface OutputJob {
    /** The second half of a run, which makes the planned writes on the writes worker. */
    interface PlannedWrites {
        /** Makes the writes. If a file is still being saved, returns when to run the job again. */
        Optional<SaveDetector.SaveWait> commit();
    }

    /** Returns the source file or project by which a warning names this job. */
    Path subject();

    /**
     * Whether a run reads so many files that it is planned off the writes worker, and its files are polled less often.
     */
    boolean readsManyFiles();

    /** Works out what a run has to write, and changes nothing. */
    PlannedWrites plan();

    /** Returns how long after a change of one of its files the job is to run. */
    Duration delayAfter(Path changed, ChangeKind kind);

    /** Returns the outputs whose content depends on a file, which is given by its real path and need not exist yet. */
    Set<Path> outputsFedBy(Path file);

    /** Whether the last run left an error. The job is then run again from time to time, even if no file changes. */
    boolean isFailing();

    /** Records that a run could not finish because another program keeps writing one of the job's files. */
    void reportBusy();

    /** Records that a run ended in an unexpected error, so that the job's outputs do not go on looking synced. */
    void reportFailure(String cause);
}

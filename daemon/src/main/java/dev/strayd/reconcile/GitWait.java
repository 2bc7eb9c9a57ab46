package dev.strayd.reconcile;

import dev.strayd.disk.FileStat;
import dev.strayd.git.WorkTree;
import dev.strayd.watch.SaveDetector;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Why a run has to wait for Git, in words for the user, and when it is to look again. */
public record GitWait(String reason, SaveDetector.SaveWait retry) {
    /** A lock that is older than this may stay for long, as while a commit's message is being written. */
    private static final Duration USUAL_LOCK_TIME = Duration.ofSeconds(2);

    private static final SaveDetector.SaveWait SOON = new SaveDetector.SaveWait(Duration.ofMillis(10), false);
    private static final SaveDetector.SaveWait LATER = new SaveDetector.SaveWait(Duration.ofSeconds(1), true);

    static Optional<GitWait> forLock(WorkTree tree, Instant now) {
        if (!tree.isLocked()) {
            return Optional.empty();
        }
        Path lock = tree.gitDirectory().resolve("index.lock");
        Instant usual = now.minus(USUAL_LOCK_TIME);
        boolean isOld = FileStat.statOrEmpty(lock)
                .filter(stat -> stat.modified().toInstant().isBefore(usual))
                .isPresent();
        return Optional.of(new GitWait("waiting for Git, which holds " + lock, isOld ? LATER : SOON));
    }

    static GitWait forOperation(WorkTree tree, String operation) {
        return new GitWait("waiting for the end of " + operation + " in " + tree.top(), LATER);
    }

    static GitWait forConflict(Path file) {
        return new GitWait("waiting until Git's conflict in " + file + " is resolved", LATER);
    }
}

package dev.strayd.rules;

import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.outputs.Change;
import dev.strayd.spec.Write;
import dev.strayd.text.Diffs;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/**
 * What a run has decided about one file.
 *
 * @param after empty for no file
 * @param losesEdit whether it replaces something of a person's, which the daemon does not do by itself
 * @param origin what to remember from now on; empty if the file is not, or no longer, strayd's
 * @param backup where to copy the file first
 */
record Edit(
        Path path,
        Optional<Snapshot> before,
        Optional<Content> after,
        Set<PosixFilePermission> modeIfNew,
        boolean losesEdit,
        Optional<Origin> origin,
        Optional<Path> backup) {
    /** Hands the file back to the user. */
    static Edit release(Path path, Optional<Snapshot> before, Optional<Content> after) {
        return new Edit(path, before, after, Change.ORDINARY, false, Optional.empty(), Optional.empty());
    }

    boolean changesFile() {
        return !before.map(Snapshot::content).equals(after);
    }

    Write.Action action() {
        return after.isEmpty() ? Write.Action.DELETE : before.isEmpty() ? Write.Action.CREATE : Write.Action.REPLACE;
    }

    String diff(Path project) {
        Path name = project.relativize(path);
        String oldLabel = before.isEmpty() ? "/dev/null" : "a/" + name;
        String newLabel = after.isEmpty() ? "/dev/null" : "b/" + name;
        byte[] none = new byte[0];
        return Diffs.between(
                        path,
                        oldLabel,
                        before.map(Snapshot::bytes).orElse(none),
                        newLabel,
                        after.map(Content::bytes).orElse(none))
                .diff();
    }
}

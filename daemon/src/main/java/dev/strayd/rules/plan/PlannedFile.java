package dev.strayd.rules.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.spec.Write;
import dev.strayd.text.Diffs;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/**
 * What a plan does to one file.
 *
 * @param after the new content; empty for no file
 * @param losesEdit whether the change replaces a person's text, which the daemon never does by itself
 * @param generated the record to keep of the file; empty if the file is not to be strayd's
 * @param backup where to copy the file before it is replaced
 * @param reformatted whether the file stays as it is, since it differs from {@code after} only in formatting
 */
public record PlannedFile(
        Path path,
        Optional<FileSnapshot> before,
        Optional<FileContent> after,
        Set<PosixFilePermission> modeIfNew,
        boolean losesEdit,
        Optional<GeneratedFileRecord> generated,
        Optional<Path> backup,
        boolean reformatted) {
    public PlannedFile(
            Path path,
            Optional<FileSnapshot> before,
            Optional<FileContent> after,
            Set<PosixFilePermission> modeIfNew,
            boolean losesEdit,
            Optional<GeneratedFileRecord> generated,
            Optional<Path> backup) {
        this(path, before, after, modeIfNew, losesEdit, generated, backup, false);
    }

    /** Plans a change after which the file is the user's, so that strayd keeps no record of it. */
    public static PlannedFile release(Path path, Optional<FileSnapshot> before, Optional<FileContent> after) {
        return new PlannedFile(path, before, after, FileModes.ORDINARY, false, Optional.empty(), Optional.empty());
    }

    /** Plans a new file that is the user's to keep, such as a source. */
    public static PlannedFile create(Path path, String text) {
        return release(path, Optional.empty(), Optional.of(new FileContent(text.getBytes(UTF_8))));
    }

    public boolean changesFile() {
        return !reformatted && !before.map(FileSnapshot::content).equals(after);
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
                        before.map(FileSnapshot::bytes).orElse(none),
                        newLabel,
                        after.map(FileContent::bytes).orElse(none))
                .diff();
    }
}

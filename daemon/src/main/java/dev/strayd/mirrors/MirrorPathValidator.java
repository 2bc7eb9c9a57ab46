package dev.strayd.mirrors;

import static java.util.Objects.requireNonNull;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.git.GitLayout;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The rules on which files may be a source or a target. All paths are real ones. */
public record MirrorPathValidator(StateFiles stateFiles) {
    FileStat requireSource(Path source) {
        stateFiles.requireOutside(source);
        return fit(source)
                .orElseThrow(() -> ProblemException.notFound(
                        "source_missing",
                        "the source " + source + " does not exist",
                        "Create it first, or check the path."));
    }

    void requireTarget(Path target, Path source, FileStat sourceStamp, boolean mayCreateParents) {
        stateFiles.requireOutside(target);
        GitLayout.requireOutsideGit(target);
        if (fit(target)
                .filter(stat -> stat.identity().equals(sourceStamp.identity()))
                .isPresent()) {
            String which = source.equals(target) ? source.toString() : source + " and " + target;
            throw ProblemException.badInput(
                    "same_file", "source and target are the same file: " + which, "Choose another target.");
        }
        Path directory = requireNonNull(target.getParent());
        if (!Files.isDirectory(directory)) {
            if (!mayCreateParents) {
                throw ProblemException.notFound(
                        "directory_missing",
                        "the directory " + directory + " does not exist",
                        "Create it, or add --parents.");
            }
        } else if (!Files.isWritable(directory)) {
            throw ProblemException.failed(
                    "not_writable", "no permission to write in " + directory, "Make the directory writable.");
        }
    }

    /** A directory may have been replaced by a link since the mirror was added, so each sync asks again. */
    void requireStillSound(Mirror mirror) {
        if (mirror.tagMirror() != null) {
            requireDirect(mirror.target());
        }
        Path source = RealPaths.of(mirror.source());
        Path target = RealPaths.of(mirror.target());
        if (!source.equals(mirror.source()) || !target.equals(mirror.target())) {
            requireTarget(target, source, requireSource(source), false);
        }
    }

    /** Nobody chose a tag mirror's target, so a link that came with a clone must not lead it elsewhere. */
    void requireDirect(Path target) {
        if (!RealPaths.of(target).equals(target)) {
            throw ProblemException.badInput(
                    "symlink", target + " lies behind a symbolic link", "Replace the link by a directory.");
        }
    }

    /** Whether the source, or a folder of it, was replaced by a link to the target, which is then the only copy. */
    static boolean sourceLeadsToTarget(Mirror mirror) {
        return RealPaths.ofDirectory(mirror.source()).equals(mirror.target());
    }

    private static Optional<FileStat> fit(Path path) {
        try {
            Optional<FileStat> stamp = FileStat.of(path);
            if (stamp.isPresent()) {
                FileSnapshot.requireFit(path, stamp.get(), FileSnapshot.MAX_BYTES);
                if (!Files.isReadable(path)) {
                    throw new AccessDeniedException(path.toString());
                }
            }
            return stamp;
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }
}

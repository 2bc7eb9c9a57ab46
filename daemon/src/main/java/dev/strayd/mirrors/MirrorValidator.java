package dev.strayd.mirrors;

import static java.util.Objects.requireNonNull;

import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.git.GitLayout;
import dev.strayd.outputs.OutputService;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks that files may be a mirror's source or target. All paths that it is given must be real paths. */
final class MirrorValidator {
    private final MirrorStore store;
    private final OutputService outputs;
    private final StateFiles stateFiles;
    private final Supplier<Settings> settings;

    MirrorValidator(MirrorStore store, OutputService outputs, StateFiles stateFiles, Supplier<Settings> settings) {
        this.store = store;
        this.outputs = outputs;
        this.stateFiles = stateFiles;
        this.settings = settings;
    }

    FileStat requireSource(Path source) {
        stateFiles.requireOutside(source);
        String detail = "the source " + source + " does not exist";
        return statIfUsable(source)
                .orElseThrow(() ->
                        ProblemException.notFound("source_missing", detail, "Create it first, or check the path."));
    }

    void requireTarget(Path target, Path source, FileStat sourceStat, boolean mayCreateParents) {
        stateFiles.requireOutside(target);
        GitLayout.requireOutsideGit(target);
        Optional<String> targetIdentity = statIfUsable(target).map(FileStat::identity);
        if (targetIdentity.equals(Optional.of(sourceStat.identity()))) {
            String which = source.equals(target) ? source.toString() : source + " and " + target;
            throw ProblemException.badInput(
                    "same_file", "source and target are the same file: " + which, "Choose another target.");
        }
        Path directory = requireNonNull(target.getParent());
        if (!mayCreateParents && !Files.isDirectory(directory)) {
            String detail = "the directory " + directory + " does not exist";
            throw ProblemException.notFound("directory_missing", detail, "Create it, or add --parents.");
        }
        Path existing = RealPaths.upwardsFrom(directory)
                .filter(folder -> Files.exists(folder, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElse(directory);
        if (!Files.isDirectory(existing)) {
            throw IoErrors.problem(existing, new FileAlreadyExistsException(existing.toString()));
        } else if (!Files.isWritable(existing)) {
            throw ProblemException.failed(
                    "not_writable", "no permission to write in " + existing, "Make the directory writable.");
        }
    }

    /** Refuses more targets than {@code mirrors.max_targets}. A tag mirror counts once, however many copies it has. */
    void requireRoomFor(Path source, int more) {
        int limit = settings.get().get(SettingKey.MAX_TARGETS);
        List<Mirror> plain = store.where(
                mirror -> mirror.tagMirror() == null && mirror.source().equals(source));
        long tagged = store.tagMirrors().stream()
                .filter(row -> row.source().equals(source))
                .count();
        long total = more + plain.size() + tagged;
        if (total > limit) {
            throw ProblemException.conflict(
                    "too_many_targets",
                    source + " would have " + total + " targets, and the limit is " + limit,
                    "Raise mirrors.max_targets in config.yml, or remove a mirror.");
        }
    }

    void requireUnclaimed(Path target) {
        if (outputs.isClaimed(target)) {
            throw ProblemException.conflict(
                    "second_source", target + " is generated from rules", "`strayctl rules revert` frees it.");
        }
    }

    /** Validates a mirror again before a sync, since a directory may have been replaced by a link meanwhile. */
    void requireStillValid(Mirror mirror) {
        if (mirror.tagMirror() != null) {
            requireNoLinkAbove(mirror.target());
        }
        Path source = RealPaths.of(mirror.source());
        Path target = RealPaths.of(mirror.target());
        if (!source.equals(mirror.source()) || !target.equals(mirror.target())) {
            requireTarget(target, source, requireSource(source), false);
        }
        if (!target.equals(mirror.target()) && isWrittenByAnother(target, mirror)) {
            String detail = "a link leads from " + mirror.target() + " to " + target + ", which has another source";
            throw ProblemException.conflict("second_source", detail, "Remove the link or one of the mirrors.");
        }
    }

    /** Whether rules or another mirror write a file too. Two sources would overwrite each other without end. */
    private boolean isWrittenByAnother(Path realTarget, Mirror mirror) {
        return outputs.isClaimed(realTarget)
                || store
                        .where(other ->
                                other.id() != mirror.id() && other.target().endsWith(realTarget.getFileName()))
                        .stream()
                        .anyMatch(other -> RealPaths.of(other.target()).equals(realTarget));
    }

    /** Refuses a tag mirror's target behind a link, since a cloned repository could redirect the write with one. */
    void requireNoLinkAbove(Path target) {
        if (!RealPaths.of(target).equals(target)) {
            throw ProblemException.badInput(
                    "symlink", target + " lies behind a symbolic link", "Replace the link by a directory.");
        }
    }

    /** Returns whether the source or a folder above it has become a link to the target, which is then the only copy. */
    static boolean sourceLeadsToTarget(Mirror mirror) {
        return RealPaths.ofDirectory(mirror.source()).equals(mirror.target());
    }

    private static Optional<FileStat> statIfUsable(Path path) {
        try {
            Optional<FileStat> stat = FileStat.of(path);
            if (stat.isPresent()) {
                FileSnapshot.requireSupported(path, stat.get(), FileSnapshot.MAX_BYTES);
                if (!Files.isReadable(path)) {
                    throw new AccessDeniedException(path.toString());
                }
            }
            return stat;
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }
}

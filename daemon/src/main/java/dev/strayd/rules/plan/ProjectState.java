package dev.strayd.rules.plan;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.LinkSafeDelete;
import dev.strayd.disk.RealPaths;
import dev.strayd.drift.OutputHistory;
import dev.strayd.formats.Formatting;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A project as a run finds it: strayd's records, and the paths that earlier runs listed in the ignore block. */
public record ProjectState(
        Path project,
        Map<Path, GeneratedFileRecord> records,
        Set<Path> listed,
        OutputHistory outputs,
        RecordingReader reader) {
    static ProjectState of(
            Path project, Map<Path, GeneratedFileRecord> records, OutputHistory outputs, RecordingReader reader) {
        var state = new ProjectState(project, records, new HashSet<>(), outputs, reader);
        for (IgnoreFile file : IgnoreFile.allOf(project)) {
            state.peek(file.path()).flatMap(ProjectState::textOf).stream()
                    .flatMap(text -> file.block().entries(text).stream())
                    .forEach(entry -> state.listed.add(file.pathOf(entry)));
        }
        return state;
    }

    /** Returns a state with no records, for a plan that writes only sources, which are the user's own files. */
    public static ProjectState ofSources(Path project, RecordingReader reader) {
        return new ProjectState(project, Map.of(), Set.of(), OutputHistory.NONE, reader);
    }

    public static Optional<String> textOf(FileSnapshot file) {
        return Text.read(file.bytes());
    }

    /** Returns the path itself if it exists, or else the nearest of its parents that does. */
    public static Path nearestExisting(Path path) {
        return Stream.iterate(path, Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElse(path);
    }

    /** Adds a remark to the report of the run. */
    public void note(String text) {
        reader.note(text);
    }

    public Optional<GeneratedFileRecord> recordOf(Path path) {
        return Optional.ofNullable(records.get(path));
    }

    /** Whether an output may be written at this path. If not, a note gives the reason. */
    boolean isUsable(Path path) {
        FileStat.FileType type = FileStat.statOrEmpty(path).map(FileStat::type).orElse(FileStat.FileType.FILE);
        if (type != FileStat.FileType.FILE) {
            note("Left " + path + " alone: it is "
                    + (type == FileStat.FileType.LINK ? "a symbolic link." : "not a regular file."));
            return false;
        } else if (!records.containsKey(path) && outputs.isClaimed(path)) {
            note("Left " + path + " alone: a mirror, or another project's rules, keep it written.");
            return false;
        }
        return true;
    }

    /**
     * Cancels the clean-up of a file that is now behind a linked folder, or that the rules folder links to. Such a file
     * is not the one that strayd wrote, or has become a source, so only its record is dropped.
     */
    PlannedFile sparingLinkedFiles(PlannedFile planned) {
        Path path = planned.path();
        Optional<Path> link = LinkSafeDelete.linkAbove(path).or(() -> sourceLinkTo(path));
        if (link.isEmpty() || planned.generated().isPresent() || !planned.changesFile()) {
            return planned;
        }
        reader.note("Left " + RealPaths.of(path) + " alone: " + link.get() + " is now a link that leads to it.");
        return PlannedFile.release(path, Optional.empty(), Optional.empty());
    }

    /** Reads a file. A path below a regular file counts as absent, since the plan may replace that file by a folder. */
    public Optional<FileSnapshot> read(Path path) {
        try {
            Optional<FileSnapshot> found = Files.isRegularFile(nearestExisting(requireNonNull(path.getParent())))
                    ? Optional.empty()
                    : FileSnapshot.of(path);
            found.ifPresent(file -> reader.countOutput(path, file.content()));
            return found;
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    /** Whether the file is what strayd last wrote there, apart from formatting. */
    boolean holdsLastWritten(Path path, FileSnapshot file) {
        return outputs.lastWritten(path)
                .filter(last -> Formatting.isOnlyDifference(path, last.bytes(), file.bytes()))
                .isPresent();
    }

    Optional<String> lastWritten(Path path) {
        return outputs.lastWritten(path).flatMap(content -> Text.read(content.bytes()));
    }

    /** Lists a folder, or nothing if it is missing, unreadable, outside the project or in the rules folder. */
    List<Path> filesIn(Path folder) {
        Path real = RealPaths.ofDirectory(folder);
        String[] names = real.startsWith(project) && !RulesFolder.contains(real)
                ? real.toFile().list()
                : null;
        return names == null
                ? List.of()
                : Stream.of(names).sorted().map(real::resolve).toList();
    }

    /** Reads a file if a regular one is there, and returns empty instead of failing for a link or a directory. */
    public Optional<FileSnapshot> peek(Path path) {
        return Files.isRegularFile(path, NOFOLLOW_LINKS) ? read(path) : Optional.empty();
    }

    /** Returns the highest-numbered {@code .bak} copy beside the file. */
    Optional<Path> newestBackup(Path path) {
        return backupNames(path)
                .takeWhile(name -> Files.exists(name, NOFOLLOW_LINKS))
                .reduce((older, newer) -> newer);
    }

    /** Returns the first {@code .bak} name that is not taken, since an old backup is never replaced. */
    Path freeBackup(Path path) {
        return backupNames(path)
                .filter(name -> !Files.exists(name, NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    /** Finds a rules folder, or a subfolder such as its skills, that is a link and leads to this file. */
    private Optional<Path> sourceLinkTo(Path file) {
        return Stream.iterate(file.getParent(), above -> above != null && above.startsWith(project), Path::getParent)
                .flatMap(RulesFolder::sourceFolders)
                .filter(source -> Files.isSymbolicLink(source) && file.startsWith(RealPaths.ofDirectory(source)))
                .findFirst();
    }

    private static Stream<Path> backupNames(Path path) {
        return IntStream.iterate(0, n -> n + 1).mapToObj(n -> Path.of(path + ".bak" + (n == 0 ? "" : "." + n)));
    }
}

package dev.strayd.reconcile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileSnapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The sources that one run has read.
 *
 * @param subject the mirror's target or the project that the run is for
 * @param folders the folders in which any file is a source
 */
public record RunSources(Path subject, Map<Path, FileSnapshot> files, Set<Path> folders) {
    Optional<FileSnapshot> read(Path file) {
        return Optional.ofNullable(files.get(file));
    }

    Map<Path, Digest> digests() {
        return files.keySet().stream()
                .collect(toMap(
                        file -> file, file -> requireNonNull(files.get(file)).digest()));
    }

    /** Returns the sources that differ from an earlier run's. One that is merely no longer read has not changed. */
    List<Path> changedSince(Map<Path, Digest> earlier) {
        Stream<Path> written = files.entrySet().stream()
                .filter(file -> !file.getValue().digest().equals(earlier.get(file.getKey())))
                .map(Map.Entry::getKey);
        Stream<Path> deleted =
                earlier.keySet().stream().filter(file -> !files.containsKey(file) && Files.notExists(file));
        return Stream.concat(written, deleted).toList();
    }
}

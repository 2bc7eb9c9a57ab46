package dev.strayd.rules.live;

import static java.util.Comparator.comparing;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.reconcile.RunSources;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the sources for one automatic run, and tells afterwards whether any of them was still being saved. */
final class SourceReadings {
    private final SaveDetector saves;
    private final Map<Path, SaveDetector.FileRead> readings = new HashMap<>();
    private final RecordingReader reader;

    SourceReadings(SaveDetector saves, MountGuard mounts) {
        this.saves = saves;
        this.reader = new RecordingReader(file -> {
            mounts.requireAnswer(file);
            SaveDetector.FileRead reading = saves.read(file);
            readings.put(file, reading);
            return reading.snapshot();
        });
    }

    RecordingReader reader() {
        return reader;
    }

    RunSources asSourcesOf(Path project) {
        var files = new HashMap<Path, FileSnapshot>();
        readings.forEach((file, reading) -> reading.snapshot().ifPresent(found -> files.put(file, found)));
        return new RunSources(project, files, reader.folders());
    }

    /** Returns how long to wait for the sources and the outputs that are being saved, if there is anything to write. */
    Optional<SaveDetector.SaveWait> waitBeforeWriting(List<PlannedFile> changes, Set<Path> earlierSources) {
        if (changes.isEmpty()) {
            readings.forEach(
                    (file, reading) -> reading.snapshot().ifPresent(found -> saves.markComplete(file, found.digest())));
            return Optional.empty();
        }
        // Editors rename a file away for a moment while saving, so a source that has just vanished is awaited.
        Stream<SaveDetector.FileRead> vanished = earlierSources.stream()
                .filter(file -> !readings.containsKey(file))
                .flatMap(this::absence);
        return waitFor(Stream.concat(readings.values().stream(), vanished).toList())
                .or(() -> changes.stream()
                        .flatMap(planned -> saves.beforeReplacing(planned.path(), planned.before()).stream())
                        .findFirst());
    }

    Optional<SaveDetector.SaveWait> waitForSources() {
        return waitFor(readings.values());
    }

    private Stream<SaveDetector.FileRead> absence(Path file) {
        try {
            return Stream.of(saves.read(file))
                    .filter(reading -> reading.snapshot().isEmpty());
        } catch (IOException e) {
            return Stream.empty();
        }
    }

    /** Returns the longest wait that any file needs. All are asked, so that their quiet periods run together. */
    private Optional<SaveDetector.SaveWait> waitFor(Collection<SaveDetector.FileRead> files) {
        return files.stream()
                .flatMap(reading -> saves.beforeCopying(reading, false).stream())
                .max(comparing(SaveDetector.SaveWait::delay));
    }
}

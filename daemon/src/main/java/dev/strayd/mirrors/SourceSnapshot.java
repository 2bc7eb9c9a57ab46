package dev.strayd.mirrors;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.reconcile.RunSources;
import dev.strayd.text.NoteMetadata;
import dev.strayd.watch.SaveDetector;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One read of a mirror's source, shared by all its targets, with the note metadata stripped. Whether the save has
 * finished is checked at most once, and only if a target needs writing.
 */
final class SourceSnapshot {
    private final SaveDetector.FileRead reading;
    private final FileSnapshot source;
    private final boolean byCommand;
    private final SaveDetector saves;
    private final FileContent wanted;
    private boolean waitChecked;
    private Optional<SaveDetector.SaveWait> wait = Optional.empty();

    SourceSnapshot(SaveDetector.FileRead reading, boolean byCommand, SaveDetector saves) {
        this.reading = reading;
        this.source = reading.snapshot().orElseThrow();
        this.byCommand = byCommand;
        this.saves = saves;
        byte[] stripped = NoteMetadata.strip(source.bytes());
        this.wanted = stripped.length == source.bytes().length ? source.content() : new FileContent(stripped);
    }

    FileContent wanted() {
        return wanted;
    }

    /** Returns this reading as the sources of a run for one target. */
    RunSources asSourcesOf(Path target) {
        return new RunSources(target, Map.of(reading.path(), source), Set.of());
    }

    boolean byCommand() {
        return byCommand;
    }

    Set<PosixFilePermission> modeIfNew() {
        return FileModes.ofCopy(source);
    }

    Optional<SaveDetector.SaveWait> waitForSource() {
        if (!waitChecked) {
            wait = saves.beforeCopying(reading, byCommand);
            waitChecked = true;
        }
        return wait;
    }
}

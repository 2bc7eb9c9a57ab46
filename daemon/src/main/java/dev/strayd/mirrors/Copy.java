package dev.strayd.mirrors;

import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.outputs.Change;
import dev.strayd.text.Metadata;
import dev.strayd.watch.SaveGate;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/** One reading of a source, shared by its targets. Whether it is whole is asked once, and only if it is to be written. */
final class Copy {
    private final SaveGate.Reading reading;
    private final Snapshot source;
    private final boolean asked;
    private final SaveGate gate;
    private final Content wanted;
    private boolean judged;
    private Optional<SaveGate.Wait> wait = Optional.empty();

    Copy(SaveGate.Reading reading, boolean asked, SaveGate gate) {
        this.reading = reading;
        this.source = reading.snapshot().orElseThrow();
        this.asked = asked;
        this.gate = gate;
        byte[] stripped = Metadata.strip(source.bytes());
        this.wanted = stripped.length == source.bytes().length ? source.content() : new Content(stripped);
    }

    Content wanted() {
        return wanted;
    }

    boolean asked() {
        return asked;
    }

    Set<PosixFilePermission> modeIfNew() {
        return Change.modeOfCopy(source);
    }

    Optional<SaveGate.Wait> waitForSource() {
        if (!judged) {
            wait = gate.beforeCopying(reading, asked);
            judged = true;
        }
        return wait;
    }
}

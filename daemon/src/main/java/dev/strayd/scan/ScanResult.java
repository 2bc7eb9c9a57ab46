package dev.strayd.scan;

import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What one scan found. Several threads fill it, and it is read once they have finished. */
public final class ScanResult {
    public static final String STRAYFILE = "strayfiles.toml";

    /** An ignore file outside the directories that it governs, whose own directory must therefore be watched too. */
    public record OuterIgnoreFile(Path file, Path watched, Path governs) {}

    public final Queue<FileRow> files = new ConcurrentLinkedQueue<>();
    public final Map<String, DirectoryScanState> folders = new ConcurrentHashMap<>();
    public final Queue<OuterIgnoreFile> ruleFiles = new ConcurrentLinkedQueue<>();
    public final Queue<Path> strayfiles = new ConcurrentLinkedQueue<>();
    public final Queue<Warning> warnings = new ConcurrentLinkedQueue<>();

    /** The paths that could not be read. What the index has below them stays, as unreadable never means deleted. */
    public final Queue<Path> unreadable = new ConcurrentLinkedQueue<>();

    public volatile boolean overWatchLimit;

    void warn(Warning.Kind kind, Path path, String message) {
        warnings.add(new Warning(kind, path, message));
    }

    public boolean isEmpty() {
        return files.isEmpty() && folders.isEmpty() && warnings.isEmpty() && strayfiles.isEmpty();
    }
}

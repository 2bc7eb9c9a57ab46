package dev.strayd.scan;

import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What a scan saw. Filled from several threads, and read once they are done. */
public final class ScanResult {
    public static final String STRAYFILE = "strayfiles.toml";

    /** An ignore file that lies outside the directories it governs, so that no hint from those would mention it. */
    public record OuterIgnoreFile(Path file, Path watched, Path governs) {}

    public final Queue<FileRow> files = new ConcurrentLinkedQueue<>();
    public final Map<String, DirectoryScanState> folders = new ConcurrentHashMap<>();
    public final Queue<OuterIgnoreFile> ruleFiles = new ConcurrentLinkedQueue<>();
    public final Queue<Path> strayfiles = new ConcurrentLinkedQueue<>();
    public final Queue<Warning> warnings = new ConcurrentLinkedQueue<>();

    /** What was known below these stays as it is: unreadable never means deleted. */
    public final Queue<Path> unreadable = new ConcurrentLinkedQueue<>();

    public volatile boolean overWatchLimit;

    void warn(Warning.Kind kind, Path path, String message) {
        warnings.add(new Warning(kind, path, message));
    }

    public boolean isEmpty() {
        return files.isEmpty() && folders.isEmpty() && warnings.isEmpty() && strayfiles.isEmpty();
    }
}

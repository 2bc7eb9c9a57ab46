package dev.strayd.index;

import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What a scan saw. Filled from several threads, and read once they are done. */
final class Findings {
    /** An ignore file that lies outside the directories it governs, so that no hint from those would mention it. */
    record RuleFile(Path file, Path watched, Path governs) {}

    final Queue<Found> files = new ConcurrentLinkedQueue<>();
    final Map<String, Scope> folders = new ConcurrentHashMap<>();
    final Queue<RuleFile> ruleFiles = new ConcurrentLinkedQueue<>();
    final Queue<Path> strayfiles = new ConcurrentLinkedQueue<>();
    final Queue<Warning> warnings = new ConcurrentLinkedQueue<>();

    /** What was known below these stays as it is: unreadable never means deleted. */
    final Queue<Path> unreadable = new ConcurrentLinkedQueue<>();

    volatile boolean overWatchLimit;

    void warn(Warning.Kind kind, Path path, String message) {
        warnings.add(new Warning(kind, path, message));
    }

    boolean isEmpty() {
        return files.isEmpty() && folders.isEmpty() && warnings.isEmpty() && strayfiles.isEmpty();
    }
}

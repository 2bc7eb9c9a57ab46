package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem that lint found.
 *
 * @param fixable whether {@code lint --fix} can correct the problem without a person's judgement
 */
public record Finding(
        String rule, Severity severity, Path path, int line, String message, String remedy, boolean fixable) {
    public enum Severity {
        ERROR,
        WARNING,
        INFO
    }

    /** One of lint's rules. An opt-in rule is checked only where it is enabled. */
    public record Rule(String id, Severity severity, boolean optIn, String summary) {}

    /** The request to fix the fixable findings. Without a directory or tags, it covers every project. */
    public record Fix(
            @Nullable Path dir,
            @Nullable List<String> tags,
            @Nullable List<String> enable,
            @Nullable List<String> disable,
            @Nullable List<String> env,
            boolean dryRun) {}

    /** The reply to {@link Fix}. Its writes are undone together. A dry run has no writes, only their diffs. */
    public record Fixed(List<Finding> fixed, List<Diff> diffs, List<Write> writes, List<Finding> remaining) {}

    /** The counts of current findings, the most pressing few, and how many projects are still to be checked. */
    public record Summary(int errors, int warnings, int infos, List<Finding> first, int pending) {}

    /** The counts of one project's current findings, by severity. */
    public record Tally(Path project, int errors, int warnings, int infos) {}
}

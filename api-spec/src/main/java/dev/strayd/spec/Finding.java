package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem that lint found.
 *
 * @param fixable whether a fix can put it right with no judgement
 */
public record Finding(
        String rule, Severity severity, Path path, int line, String message, String remedy, boolean fixable) {
    public enum Severity {
        ERROR,
        WARNING,
        INFO
    }

    /** One entry of the catalogue. One that is opt-in is checked only where it is enabled. */
    public record Rule(String id, Severity severity, boolean optIn, String summary) {}

    /** The request to make the certain fixes. Without a directory or tags it is for every project under the roots. */
    public record Fix(
            @Nullable Path dir,
            @Nullable List<String> tags,
            @Nullable List<String> enable,
            @Nullable List<String> disable,
            @Nullable List<String> env,
            boolean dryRun) {}

    /** The answer to {@link Fix}. The writes are undone together; a dry run has none, and its diffs show what they would be. */
    public record Fixed(List<Finding> fixed, List<Diff> diffs, List<Write> writes, List<Finding> remaining) {}

    /** The findings that the daemon keeps current, with the most pressing few, and how many projects are still to be checked. */
    public record Summary(int errors, int warnings, int infos, List<Finding> first, int pending) {}

    /** How many of the kept findings one project has. */
    public record Tally(Path project, int errors, int warnings, int infos) {}
}

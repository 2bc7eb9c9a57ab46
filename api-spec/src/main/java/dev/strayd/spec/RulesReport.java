package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a rules command did, or in a dry run would do.
 *
 * @param notes messages about what was skipped or done differently, and why
 */
public record RulesReport(Path project, List<String> agents, List<Step> changes, int unchanged, List<String> notes) {
    /** The change to one file. It has a diff in a dry run, and a write in a real run. */
    public record Step(
            Path path,
            Write.Action action,
            boolean replacesEdit,
            @Nullable String diff,
            @Nullable Write write) {}
}

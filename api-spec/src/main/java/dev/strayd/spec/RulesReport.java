package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a rules command did, or in a dry run would do.
 *
 * @param notes what was skipped or done differently, and why
 */
public record RulesReport(Path project, List<String> agents, List<Step> changes, int unchanged, List<String> notes) {
    /** One file. A dry run has a diff, and a real one a write. */
    public record Step(
            Path path,
            Write.Action action,
            boolean replacesEdit,
            @Nullable String diff,
            @Nullable Write write) {}
}

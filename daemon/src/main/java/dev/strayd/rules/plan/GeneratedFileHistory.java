package dev.strayd.rules.plan;

import java.nio.file.Path;
import java.util.Map;

/** What is remembered of each project's generated files. The planner asks this, and so needs no database. */
public interface GeneratedFileHistory {
    /** Remembers nothing, so generated files are recognised only by their headers and the ignore block. */
    GeneratedFileHistory NONE = project -> Map.of();

    Map<Path, GeneratedFileRecord> recordsOf(Path project);
}

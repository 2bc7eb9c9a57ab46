package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an import of paths from another tool did, or in a dry run would do.
 *
 * @param trashed how many entries of doma's trash were put into strayd's trash
 * @param replaced the trash batch that holds the paths registered before, or null if nothing was replaced
 */
public record PathImport(
        Path file,
        Tool tool,
        int added,
        int existing,
        int skipped,
        int trashed,
        @Nullable Long replaced,
        List<String> notes) {
    public enum Tool {
        DOMA,
        ZOXIDE,
        Z,
        AUTOJUMP
    }

    /**
     * The request to import paths. It needs a file, whose content shows the tool, or a tool, whose usual file is read.
     *
     * @param environment the caller's values of {@link #VARIABLES}
     */
    public record Request(
            @Nullable Path file,
            @Nullable Tool tool,
            @Nullable Map<String, String> environment,
            boolean replace,
            boolean skipBad,
            boolean dryRun) {
        /** The names of the environment variables that say where the other tools keep their files. */
        public static final List<String> VARIABLES = List.of(
                "HOME", "XDG_DATA_HOME", "DOMA_HOME", "DOMA_CONFIG", "DOMA_DB", "_ZO_DATA_DIR", "_Z_DATA", "ZSHZ_DATA");
    }
}

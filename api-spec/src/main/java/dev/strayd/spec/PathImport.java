package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an import did, or in a dry run would do.
 *
 * @param trashed the entries of doma's trash that are now in strayd's
 * @param replaced the batch in the trash that holds what was registered before; null if nothing was replaced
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
     * The request. It needs a file, whose content then tells the tool, or a tool, whose usual file is then read.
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
        /** Those that say where a tool keeps its file. */
        public static final List<String> VARIABLES = List.of(
                "HOME", "XDG_DATA_HOME", "DOMA_HOME", "DOMA_CONFIG", "DOMA_DB", "_ZO_DATA_DIR", "_Z_DATA", "ZSHZ_DATA");
    }
}

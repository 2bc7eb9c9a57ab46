package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Which project's rules to act on, and how. A switch that is null is left to {@code ruler.toml}.
 *
 * @param dir where the search for {@code .ruler/} starts
 * @param configHome the caller's {@code XDG_CONFIG_HOME}, which holds the global folder; null for the daemon's
 */
public record RulesRequest(
        Path dir,
        @Nullable Path configHome,
        @Nullable Path config,
        @Nullable List<String> agents,
        @Nullable Boolean mcp,
        @Nullable Boolean gitignore,
        @Nullable Boolean gitignoreLocal,
        @Nullable Boolean backup,
        @Nullable Boolean skills,
        @Nullable Boolean subagents,
        @Nullable Boolean nested,
        boolean mcpOverwrite,
        boolean localOnly,
        boolean keepBackups,
        boolean dryRun) {
    /** The same from another directory. */
    public RulesRequest in(Path other) {
        return with(other, config);
    }

    /** The same after directories have moved. */
    public RulesRequest moved(UnaryOperator<Path> newPlace) {
        return with(newPlace.apply(dir), config == null ? null : newPlace.apply(config));
    }

    private RulesRequest with(Path otherDir, @Nullable Path otherConfig) {
        return new RulesRequest(
                otherDir,
                configHome,
                otherConfig,
                agents,
                mcp,
                gitignore,
                gitignoreLocal,
                backup,
                skills,
                subagents,
                nested,
                mcpOverwrite,
                localOnly,
                keepBackups,
                dryRun);
    }

    /** The request to make a rules folder, from nothing or from the files that a project has. */
    public record Start(Path dir, @Nullable Path configHome, boolean global, boolean removeOriginals, boolean dryRun) {}
}

package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The project and options for a rules command. For a switch that is null, {@code ruler.toml} decides.
 *
 * @param dir where the search for {@code .ruler/} starts
 * @param configHome the caller's {@code XDG_CONFIG_HOME}, which holds the global rules; null for the daemon's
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
    /** Returns a copy of this request for another directory. */
    public RulesRequest in(Path other) {
        return with(other, config);
    }

    /** Returns a copy of this request with its directory and settings file mapped to where they have moved. */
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

    /** The request to create a rules folder, either fresh or from the agents' files that a project has. */
    public record Start(Path dir, @Nullable Path configHome, boolean global, boolean removeOriginals, boolean dryRun) {}
}

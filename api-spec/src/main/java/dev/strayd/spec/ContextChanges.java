package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a branch changes for agents: the work tree, compared with the merge base of {@code since} and HEAD.
 *
 * @param base the id of the merge base
 * @param project the top of the work tree
 * @param notes what could not be compared
 */
public record ContextChanges(
        String since,
        String base,
        Path project,
        Path dir,
        @Nullable Path file,
        List<OfAgent> agents,
        List<String> notes) {
    /** What happened to a file or an item, with the losses that are easy to overlook first. */
    public enum ChangeType {
        CUT,
        SKIPPED,
        ADDED,
        REMOVED,
        CHANGED
    }

    public record OfAgent(
            String agent,
            String name,
            String version,
            @Nullable String followedVersion,
            AgentContext.Basis basis,
            Totals before,
            Totals after,
            List<Change> changes) {}

    public record Totals(AgentContext.Size atStart, AgentContext.Size onDemand, AgentContext.Size offeredAtStart) {
        public static Totals of(AgentContext context) {
            return new Totals(context.atStart(), context.onDemand(), context.offeredAtStart());
        }

        /** Returns the tokens of the files and of the offered items that are sent at start. */
        public int tokensAtStart() {
            return atStart.tokens() + offeredAtStart.tokens();
        }
    }

    /**
     * One file or item that differs for an agent.
     *
     * @param tokensBefore its cost at the merge base, or null if it was not loaded or offered there
     * @param tokensAfter its cost now, or null if it is not loaded or offered
     */
    public record Change(
            ChangeType change,
            AgentContext.Kind kind,
            @Nullable String name,
            Path path,
            String reason,
            @Nullable Integer tokensBefore,
            @Nullable Integer tokensAfter,
            boolean assumed) {}
}

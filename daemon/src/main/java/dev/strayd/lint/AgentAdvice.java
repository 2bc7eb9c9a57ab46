package dev.strayd.lint;

import dev.strayd.context.AgentLoader;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.SkippedFile;
import dev.strayd.spec.Finding;
import java.util.Optional;

/**
 * Adapts the findings of general lint rules to one agent. An agent's loader implements this where the defaults do not
 * fit.
 */
public interface AgentAdvice {
    static AgentAdvice of(AgentLoader loader) {
        return loader instanceof AgentAdvice advice ? advice : new AgentAdvice() {};
    }

    /**
     * Whether it is normal, and not worth a finding, for the agent to pass over a file of this name in favour of
     * another.
     */
    default boolean expectsShadowing(String fileName) {
        return false;
    }

    /** Returns the finding about a file that another keeps from being loaded, reworded or moved if need be. */
    default Violation shadowed(Violation general, SkippedFile hidden, LoadTrace trace, LintedProject project) {
        return general;
    }

    /** Returns the remedy for a file whose text the agent has already loaded from elsewhere. */
    default Optional<String> remedyForDuplicate(LoadedFile second) {
        return Optional.empty();
    }

    default Finding.Severity unreadableHeaderSeverity() {
        return Finding.Severity.ERROR;
    }
}

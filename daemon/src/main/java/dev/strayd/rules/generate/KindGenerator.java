package dev.strayd.rules.generate;

import dev.strayd.rules.model.GenerateOptions;
import java.util.Set;

/** Works out the files for one kind of item. Where each agent's files go, and in what format, is in its specs. */
interface KindGenerator {
    /** Adds this kind's files, for one project and all chosen agents, to the run's desired outputs. */
    void generate(GenerationRun run);

    /**
     * Whether a file that was generated earlier, and that this run does not give, is to be deleted by this generator.
     *
     * @param writtenFor the ids of the agents that the file was generated for
     */
    default boolean isOrphan(OutputKind kind, Set<String> writtenFor, GenerateOptions options) {
        return false;
    }
}

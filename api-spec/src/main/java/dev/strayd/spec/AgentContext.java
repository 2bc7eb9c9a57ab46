package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one agent loads, started in one directory, working on one file.
 *
 * @param loaded in load order, an import after the file that names it
 * @param notes what the answer rests on, and what cannot be seen from here
 */
public record AgentContext(
        String agent,
        String name,
        String version,
        Basis basis,
        Path dir,
        @Nullable Path file,
        List<Loaded> loaded,
        List<Skipped> skipped,
        Size atStart,
        Size onDemand,
        List<Limit> limits,
        List<String> notes) {
    /** The caller's variables that change what some agent loads. */
    public static final List<String> VARIABLES = ModelledAgents.VARIABLES;

    /** How the agent's behaviour is known. */
    public enum Basis {
        RECORDED,
        SOURCE,
        DOCUMENTED
    }

    public enum Scope {
        MANAGED,
        USER,
        PROJECT,
        LOCAL,
        MEMORY
    }

    public enum When {
        START,
        ON_DEMAND
    }

    /** Why a file is not loaded. */
    public enum Cause {
        AWAITS_FILE,
        NOT_MATCHED,
        ON_REQUEST,
        MANUAL,
        SWITCHED_OFF,
        SHADOWED,
        EXCLUDED,
        PAST_CAP,
        TOO_DEEP,
        NEEDS_APPROVAL,
        OUTSIDE,
        MISSING,
        CYCLE,
        DUPLICATE,
        NOT_EXPANDED,
        WRONG_NAME,
        LINK,
        EMPTY,
        UNREADABLE,
        UNREACHED
    }

    public enum Unit {
        BYTES,
        CHARS,
        LINES
    }

    /**
     * A file that reaches the model. Its sizes are of what does, without a stripped header or a lost end.
     *
     * @param assumed whether this is a guess where the agent's behaviour is not known
     */
    public record Loaded(
            Path path,
            Scope scope,
            When when,
            String reason,
            int lines,
            int chars,
            int bytes,
            int tokens,
            @Nullable Path importedBy,
            @Nullable Cut cut,
            boolean assumed) {}

    /** Where a cap ends a file: the first line that is not whole, and how many are lost from there on. */
    public record Cut(int line, int lostLines, String reason) {}

    /** A file that someone could expect to be loaded. */
    public record Skipped(
            Path path,
            Cause cause,
            String reason,
            @Nullable Path importedBy,
            @Nullable Integer line,
            boolean assumed) {}

    public record Size(int files, int lines, int chars, int tokens) {}

    /**
     * Something that the agent counts.
     *
     * @param hard whether text past it is lost; otherwise it is advice
     * @param path the file that it is about, or null if it is about all of them
     * @param parts what each file adds to it, in load order, with what is lost
     */
    public record Limit(
            String name,
            Unit unit,
            long used,
            long max,
            boolean hard,
            @Nullable Path path,
            List<Part> parts) {}

    public record Part(Path path, long used) {}

    /** An agent whose loading is modelled. */
    public record Model(String agent, String name, String version, Basis basis) {}
}

package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files that one agent loads when it is started in a directory and works on a file.
 *
 * @param loaded the files in load order, with each import after the file that names it
 * @param notes the assumptions behind the answer, and what strayd cannot see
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
    /** The names of the caller's environment variables that change what some agent loads. */
    public static final List<String> VARIABLES = ModelledAgents.VARIABLES;

    /** How an agent's behaviour is known: recorded from a run, read from its source, or taken from its manual. */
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

    /** The reason why an agent does not load a file. */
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
     * A file that is sent to the model. Sizes count only the text sent: no stripped front matter, no truncated tail.
     *
     * @param assumed whether loading the file is a guess, because the agent's behaviour is not known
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

    /** Where a size cap truncates a file: the first incomplete line, and how many lines are lost from there on. */
    public record Cut(int line, int lostLines, String reason) {}

    /** A file that the agent does not load, although a user might expect it to. */
    public record Skipped(
            Path path,
            Cause cause,
            String reason,
            @Nullable Path importedBy,
            @Nullable Integer line,
            boolean assumed) {}

    public record Size(int files, int lines, int chars, int tokens) {}

    /**
     * A size limit of an agent, and how much of it is used.
     *
     * @param hard whether text past the limit is lost; otherwise the limit is only advice
     * @param path the file that the limit applies to, or null if it applies to all files together
     * @param parts how much each file counts towards the limit, in load order, including lost text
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

    /** An agent for which strayd can work out the context, with the agent's version that this is based on. */
    public record Model(String agent, String name, String version, Basis basis) {}
}

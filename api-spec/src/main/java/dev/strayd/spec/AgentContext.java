package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one agent loads and is offered when it is started in a directory and works on a file.
 *
 * @param version the agent's version that this answer was checked against
 * @param followedVersion the version that the caller named or that is installed, if either is known
 * @param offered what the model is told that it can use, without the agent's built-in items
 * @param offersModelled whether strayd knows what this agent offers; if not, {@code offered} is empty
 * @param atStart the size of the files loaded at start, to which {@code offeredAtStart} adds
 * @param loaded the files in load order, with each import after the file that names it
 * @param notes the assumptions behind the answer, and what strayd cannot see
 */
public record AgentContext(
        String agent,
        String name,
        String version,
        @Nullable String followedVersion,
        Basis basis,
        Path dir,
        @Nullable Path file,
        List<Loaded> loaded,
        List<Offered> offered,
        boolean offersModelled,
        List<Skipped> skipped,
        Size atStart,
        Size onDemand,
        Size offeredAtStart,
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

    /** What a file is to an agent. */
    public enum Kind {
        INSTRUCTIONS,
        SKILL,
        SUBAGENT,
        COMMAND,
        SERVER,
        SETTINGS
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
        UNREACHED,
        INVALID,
        UNTRUSTED,
        DENIED,
        OTHER_AGENT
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

    /**
     * A skill, subagent, command or server that the model is told about. The sizes are of its entry in the agent's list.
     * A server's tools are not counted, since only the running server knows them.
     *
     * @param path the item's file or, for a server, the settings file that declares it
     * @param plugin the plugin or extension that brings the item, if one does
     * @param described whether the whole description is sent
     */
    public record Offered(
            Kind kind,
            String name,
            Path path,
            Scope scope,
            @Nullable String plugin,
            When when,
            String reason,
            boolean described,
            int chars,
            int tokens,
            boolean assumed) {
        /** Whether a description is lost in part. A server that is not described loses nothing, as its tools are looked up. */
        public boolean hasCutDescription() {
            return !described && kind != Kind.SERVER;
        }
    }

    /**
     * A file or an item that the agent does not load or offer, although a user might expect it to.
     *
     * @param name the name of a skill, subagent, command or server
     */
    public record Skipped(
            Path path,
            Kind kind,
            @Nullable String name,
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

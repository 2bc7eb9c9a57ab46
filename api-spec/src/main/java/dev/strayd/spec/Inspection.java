package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an editor can say about one text, saved or not.
 *
 * @param fixAll the edits of every fix, without any that overlap
 * @param imports those that lead to a file
 * @param source where the text comes from, if strayd writes this file
 */
public record Inspection(
        Path path,
        List<Mark> findings,
        List<Edit> fixAll,
        List<Link> imports,
        List<Reader> readers,
        @Nullable Source source) {
    /** The request for one, with the caller's variables as {@code NAME=VALUE}. */
    public record Request(Path path, String text, @Nullable List<String> env) {}

    /** Lines and columns count from 1, columns in UTF-16 units. The end is the first place after it. */
    public record Range(int line, int column, int endLine, int endColumn) {}

    public record Edit(Range range, String text) {}

    /** A finding in its place, with the edits that put it right if that is certain. */
    public record Mark(Finding finding, Range range, List<Edit> fix) {}

    public record Link(Range range, Path target, List<Reader> readers) {}

    /**
     * What one agent does with the file.
     *
     * @param dir where it is started
     * @param when null if it skips the file
     * @param importedTokens of the files that this one brings in, directly or not
     * @param tokensAtStart of all that the agent loads at start
     */
    public record Reader(
            String agent,
            String name,
            Path dir,
            AgentContext.@Nullable When when,
            String reason,
            int lines,
            int tokens,
            int importedTokens,
            int tokensAtStart,
            AgentContext.@Nullable Cut cut) {}

    /** A mirror's source, or the folder of a project's rules. */
    public record Source(Kind kind, Path path) {
        public enum Kind {
            MIRROR,
            RULES
        }
    }
}

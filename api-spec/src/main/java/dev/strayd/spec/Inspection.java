package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The findings, imports and loading agents of one text in an editor, which need not be saved.
 *
 * @param fixAll the edits of every fix, leaving out edits that overlap
 * @param imports the text's imports that lead to an existing file
 * @param source where the text comes from, if strayd writes this file
 */
public record Inspection(
        Path path,
        List<Mark> findings,
        List<Edit> fixAll,
        List<Link> imports,
        List<Reader> readers,
        @Nullable Source source) {
    /** The request to inspect a text. {@code env} holds the caller's variables as {@code NAME=VALUE}. */
    public record Request(Path path, String text, @Nullable List<String> env) {}

    /** A span of text. Lines and columns count from 1, columns in UTF-16 units, and the end is exclusive. */
    public record Range(int line, int column, int endLine, int endColumn) {}

    public record Edit(Range range, String text) {}

    /** A finding with its position in the text, and the edits that fix it, if it is fixable. */
    public record Mark(Finding finding, Range range, List<Edit> fix) {}

    public record Link(Range range, Path target, List<Reader> readers) {}

    /**
     * How one agent loads or skips the inspected file.
     *
     * @param dir the directory in which the agent is started
     * @param when when the agent loads the file, or null if it skips the file
     * @param importedTokens the tokens in the files that this file imports, directly or not
     * @param tokensAtStart the tokens in all files that the agent loads at start
     */
    public record Reader(
            String agent,
            String name,
            AgentContext.Basis basis,
            Path dir,
            AgentContext.@Nullable When when,
            String reason,
            int lines,
            int tokens,
            int importedTokens,
            int tokensAtStart,
            AgentContext.@Nullable Cut cut) {}

    /** What strayd writes a file from: a mirror's source, or a project's rules folder. */
    public record Source(Kind kind, Path path) {
        public enum Kind {
            MIRROR,
            RULES
        }
    }
}

package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import dev.strayd.spec.AgentContext;
import dev.strayd.text.Comments;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import dev.strayd.text.Splice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Which words of a file each agent takes for imports. */
final class ImportSyntax {
    private static final Pattern CLAUDE_WORD =
            Pattern.compile("(?<!\\S)@((?:[^\\s\\\\]++|\\\\ )++)", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern CLAUDE_TARGET = Pattern.compile("(?s)~/.*|/.+|[a-zA-Z0-9._-].*");
    /** Its Markdown reader ends a run of text at each escape, and starts a new one after it. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\\\p{Punct}");

    private static final Pattern GEMINI_WORD = Pattern.compile("(?<![^ \\t\\r\\n])@([./a-zA-Z][^ \\t\\r\\n]*+)");
    private static final Pattern ALONE = Pattern.compile("(?m)^[ \\t]*+(?:[-*] )?(@(\\S{1,1024}+))[ \\t]*+$");

    private static final int MAX_PATH = 1024;

    private ImportSyntax() {}

    /** In prose only, each target once. */
    static List<Import> ofClaude(TextFile file, int bodyStart) {
        if (file.text().indexOf('@', bodyStart) < 0) {
            return List.of();
        }
        var found = new ArrayList<Import>();
        for (Markdown.Part part : file.markdownFrom(bodyStart).parts()) {
            switch (part.kind()) {
                case PROSE ->
                    between(escapesIn(part.span().in(file.text())), part.span())
                            .forEach(run -> found.addAll(claudeWords(file, run, false)));
                // It also scans such an item as it is written, code spans and all.
                case ITEM -> found.addAll(claudeWords(file, part.span(), true));
                case HTML_BLOCK -> {
                    if (isComment(file, part)) {
                        between(Comments.in(part.span().in(file.text())), part.span())
                                .forEach(run -> found.addAll(claudeWords(file, run, false)));
                    }
                }
                default -> {}
            }
        }
        var byTarget = new LinkedHashMap<String, Import>();
        found.forEach(one -> byTarget.merge(one.target(), one, (first, later) -> first.incidental() ? later : first));
        return List.copyOf(byTarget.values());
    }

    /** The body without the comments that stand as blocks of their own. */
    static String withoutComments(TextFile file, int bodyStart) {
        String text = file.text();
        if (!text.contains("<!--")) {
            return text.substring(bodyStart);
        }
        var cuts = new ArrayList<Splice>();
        for (Markdown.Part block : file.markdownFrom(bodyStart).all(Markdown.Kind.HTML_BLOCK)) {
            if (block.top() && isComment(file, block)) {
                String rest = Comments.without(block.span().in(text));
                int end = block.span().end();
                while (rest.isBlank() && end < text.length() && "\r\n".indexOf(text.charAt(end)) >= 0) {
                    end++;
                }
                cuts.add(Splice.of(block.span().start(), end, rest.isBlank() ? "" : rest));
            }
        }
        return Splice.apply(text, cuts).substring(bodyStart);
    }

    /** Anywhere but between backticks: it does not read Markdown. */
    static List<Import> ofGemini(TextFile file) {
        List<MatchResult> words = GEMINI_WORD.matcher(file.text()).results().toList();
        BitSet code = words.isEmpty() ? new BitSet() : GeminiCodeSpans.codeIn(file.text());
        return words.stream()
                .filter(word -> !code.get(word.start()) && word.group(1).length() <= MAX_PATH)
                .map(word -> new Import(file, new Span(word.start(), word.end()), word.group(1), false))
                .toList();
    }

    /** For an agent that has no imports: notes each line that is plainly meant as one. */
    static void skipAll(LoadTrace trace) {
        for (LoadedFile loaded : List.copyOf(trace.loadedFiles())) {
            TextFile file = loaded.file();
            ALONE.matcher(file.text())
                    .results()
                    .filter(line -> !file.markdown().isWithin(line.start(1), Markdown.Kind.CODE_BLOCK))
                    .map(line -> new Import(file, new Span(line.start(1), line.end(1)), line.group(2), false))
                    .forEach(line -> trace.launch()
                            .expand(requireNonNull(file.path().getParent()), line.target())
                            .filter(trace.disk()::isFile)
                            .ifPresent(target -> trace.skip(new SkippedFile(
                                    target,
                                    AgentContext.Cause.NOT_EXPANDED,
                                    trace.loader().profile().name() + " has no imports, so " + placeOf(trace, line)
                                            + " stays text",
                                    Optional.of(line),
                                    false))));
        }
    }

    static String placeOf(LoadTrace trace, Import line) {
        return trace.name(line.from().path()) + ":" + line.line();
    }

    private static boolean isComment(TextFile file, Markdown.Part block) {
        String html = block.span().in(file.text());
        return html.stripLeading().startsWith("<!--") && html.contains("-->");
    }

    private static List<Import> claudeWords(TextFile file, Span run, boolean incidental) {
        return CLAUDE_WORD
                .matcher(file.text())
                .region(run.start(), run.end())
                .results()
                .filter(word -> word.group(1).length() <= MAX_PATH)
                .map(word -> new Import(
                        file,
                        new Span(word.start(), word.end()),
                        word.group(1).replaceFirst("#.*", "").replace("\\ ", " "),
                        incidental))
                .filter(word -> CLAUDE_TARGET.matcher(word.target()).matches())
                .toList();
    }

    private static List<Span> escapesIn(String text) {
        return ESCAPE.matcher(text)
                .results()
                .map(found -> new Span(found.start(), found.end()))
                .toList();
    }

    /** @param separators counted from the span's start */
    private static List<Span> between(List<Span> separators, Span span) {
        var runs = new ArrayList<Span>();
        int from = span.start();
        for (Span separator : separators) {
            runs.add(new Span(from, span.start() + separator.start()));
            from = span.start() + separator.end();
        }
        runs.add(new Span(from, span.end()));
        return runs;
    }
}

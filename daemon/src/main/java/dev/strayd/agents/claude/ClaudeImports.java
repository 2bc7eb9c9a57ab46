package dev.strayd.agents.claude;

import dev.strayd.context.Import;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.TextFile;
import dev.strayd.text.HtmlComments;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import dev.strayd.text.Splice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds imports as Claude Code does: an {@code @} word in Markdown prose, outside code and comments. */
public final class ClaudeImports implements ImportSyntax {
    public static final ImportSyntax SYNTAX = new ClaudeImports();

    private static final Pattern WORD =
            Pattern.compile("(?<!\\S)@((?:[^\\s\\\\]++|\\\\ )++)", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern TARGET = Pattern.compile("(?s)~/.*|/.+|[a-zA-Z0-9._-].*");
    /** Matches a backslash escape. Claude Code's Markdown parser breaks the text there, which ends an import. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\\\p{Punct}");

    private static final Pattern PUNCTUATED = Pattern.compile("(?i)(.*\\.md)[.,;:!?)\\]}]+");

    private ClaudeImports() {}

    @Override
    public List<Import> importsIn(TextFile file) {
        return inBody(file, 0);
    }

    @Override
    public Optional<String> escapeSpaces(String name) {
        return Optional.of(name.replace(" ", "\\ "));
    }

    /** Returns the imports in the prose after {@code bodyStart}, each target once. */
    static List<Import> inBody(TextFile file, int bodyStart) {
        if (file.text().indexOf('@', bodyStart) < 0) {
            return List.of();
        }
        var found = new ArrayList<Import>();
        for (Markdown.MarkdownElement part : file.markdownFrom(bodyStart).parts()) {
            switch (part.kind()) {
                case PROSE ->
                    between(escapesIn(part.span().in(file.text())), part.span())
                            .forEach(run -> found.addAll(wordsIn(file, run, false)));
                // Claude Code also searches a list item's raw text, so there it finds imports within code spans.
                case ITEM -> found.addAll(wordsIn(file, part.span(), true));
                case HTML_BLOCK -> {
                    if (isComment(file, part)) {
                        between(HtmlComments.in(part.span().in(file.text())), part.span())
                                .forEach(run -> found.addAll(wordsIn(file, run, false)));
                    }
                }
                default -> {}
            }
        }
        var byTarget = new LinkedHashMap<String, Import>();
        found.forEach(one -> byTarget.merge(one.target(), one, (first, later) -> first.incidental() ? later : first));
        return List.copyOf(byTarget.values());
    }

    /** Returns the import as newer releases read it, which drop punctuation after the name of a Markdown file. */
    static Import withoutPunctuation(Import line) {
        Matcher name = PUNCTUATED.matcher(line.target());
        return name.matches() ? new Import(line.from(), line.span(), name.group(1), line.incidental()) : line;
    }

    /** Returns the text after {@code bodyStart} without the HTML comments that stand as blocks of their own. */
    static String withoutComments(TextFile file, int bodyStart) {
        String text = file.text();
        if (!text.contains("<!--")) {
            return text.substring(bodyStart);
        }
        var cuts = new ArrayList<Splice>();
        for (Markdown.MarkdownElement block : file.markdownFrom(bodyStart).all(Markdown.ElementKind.HTML_BLOCK)) {
            if (block.top() && isComment(file, block)) {
                String rest = HtmlComments.without(block.span().in(text));
                int end = block.span().end();
                while (rest.isBlank() && end < text.length() && "\r\n".indexOf(text.charAt(end)) >= 0) {
                    end++;
                }
                cuts.add(Splice.of(block.span().start(), end, rest.isBlank() ? "" : rest));
            }
        }
        return Splice.apply(text, cuts).substring(bodyStart);
    }

    private static boolean isComment(TextFile file, Markdown.MarkdownElement block) {
        String html = block.span().in(file.text());
        return html.stripLeading().startsWith("<!--") && html.contains("-->");
    }

    private static List<Import> wordsIn(TextFile file, Span run, boolean incidental) {
        return WORD.matcher(file.text())
                .region(run.start(), run.end())
                .results()
                .filter(word -> word.group(1).length() <= MAX_PATH)
                .map(word -> new Import(
                        file,
                        new Span(word.start(), word.end()),
                        word.group(1).replaceFirst("#.*", "").replace("\\ ", " "),
                        incidental))
                .filter(word -> TARGET.matcher(word.target()).matches())
                .toList();
    }

    private static List<Span> escapesIn(String text) {
        return ESCAPE.matcher(text)
                .results()
                .map(found -> new Span(found.start(), found.end()))
                .toList();
    }

    /** Returns the parts of the span between the separators, whose positions count from the span's start. */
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

package dev.strayd.split;

import dev.strayd.context.TextFile;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds the reasons for which a split keeps a section in its file. */
final class KeepReasons {
    /** Matches the heading of a section that always stays, together with its subsections. */
    private static final Pattern ESSENTIAL = Pattern.compile(
            "(?i)\\b(commands?|quick ?start|how to (run|test)|running (the )?tests"
                    + "|rules?|must|never|critical|important|mandatory|constraints|non-negotiables?|guardrails|boundaries|do not|don'ts?)\\b");
    /** Matches the heading of a section that stays unless it alone exceeds the budget. */
    private static final Pattern CAUTIONARY =
            Pattern.compile("(?i)\\b(security|safety|pitfalls?|gotchas?|warnings?|caveats?)\\b");
    /** Matches words that are often just a topic, as in "Export scripts", and so keep only a small section. */
    private static final Pattern PRACTICAL = Pattern.compile("(?i)\\b(build(ing)?|scripts)\\b");

    private static final Pattern HARD_RULE =
            Pattern.compile("\\b(NEVER|ALWAYS|MUST|DO NOT|DON'T|IMPORTANT|CRITICAL)\\b");
    private static final Pattern COMMAND = Pattern.compile(
            "(?m)^[ \\t]*+(?:\\$ )?(?:\\./)?(?:npm|pnpm|yarn|bun|deno|make|just|cargo|go|mvnw?|gradlew?|uv|poetry|dotnet|swift|flutter|mix|bazel)"
                    + " .{0,40}?\\b(?:test|build|verify|check|lint|assemble)|^[ \\t]*+(?:pytest|tox|ctest)\\b");
    private static final Pattern KEEP = Pattern.compile("<!--\\s*+strayd-keep\\b");
    private static final Pattern POINTER = Pattern.compile("[^\\n]*`[^`\\n]+\\.md`[^\\n]*(\\s+\\[[^\\n]+]:[^\\n]+)*");
    private static final Pattern OPENS = Pattern.compile("(?i)\\b(begin|start)\\b");
    private static final Pattern CLOSES = Pattern.compile("(?i)\\bend\\b");
    /** A section counts as small if this many of its size fit in the budget. */
    private static final int SMALL = 3;

    private final TextFile file;
    private final int budget;
    private final List<Integer> imports;
    private final List<Span> marks = new ArrayList<>();
    private final List<Span> generated = new ArrayList<>();
    private final NavigableSet<Integer> commands = new TreeSet<>();
    private final NavigableSet<Integer> essentials = new TreeSet<>();

    /** @param imports the positions in the file of the imports that some agent follows */
    KeepReasons(TextFile file, int budget, List<Integer> imports) {
        this.file = file;
        this.budget = budget;
        this.imports = imports;
        String text = file.text();
        int opened = -1;
        for (Markdown.MarkdownElement html :
                file.markdown().all(Markdown.ElementKind.HTML_BLOCK, Markdown.ElementKind.HTML_INLINE)) {
            String written = html.span().in(text);
            if (KEEP.matcher(written).find()) {
                marks.add(reachOf(html.span()));
            } else if (written.startsWith("<!--") && OPENS.matcher(written).find()) {
                opened = html.span().start();
            } else if (opened >= 0
                    && written.startsWith("<!--")
                    && CLOSES.matcher(written).find()) {
                generated.add(new Span(opened, html.span().end()));
                opened = -1;
            }
        }
        commands.addAll(linesWith(COMMAND, Markdown.ElementKind.CODE_BLOCK));
        essentials.addAll(commands);
        essentials.addAll(linesWith(HARD_RULE, Markdown.ElementKind.PROSE));
    }

    /**
     * Returns why a section and its subsections stay because of the heading's words, if they do.
     *
     * @param top whether the section is directly under the title; a deeper one is mostly about its own topic
     */
    Optional<String> byName(String name, Span span, boolean top) {
        if (ESSENTIAL.matcher(name).find()
                || (top && isSmall(span) && PRACTICAL.matcher(name).find())) {
            return Optional.of("commands or rules");
        }
        return Optional.of("a caution")
                .filter(unused -> CAUTIONARY.matcher(name).find() && span.length() <= budget);
    }

    Optional<String> byText(Span span, Span heading, boolean top) {
        String body = file.text().substring(heading.end(), span.end()).strip();
        if (marks.stream().anyMatch(span::overlaps)) {
            return Optional.of("marked to keep");
        } else if (imports.stream().anyMatch(span::holds)) {
            return Optional.of("an import would not work elsewhere");
        } else if (generated.stream().anyMatch(span::overlaps)) {
            return Optional.of("another tool writes here");
        } else if (isSmall(span)
                && !(top ? essentials : commands)
                        .subSet(span.start(), span.end())
                        .isEmpty()) {
            return Optional.of("commands or rules");
        }
        return Optional.of("a pointer already")
                .filter(unused -> body.length() < 2000 && POINTER.matcher(body).matches());
    }

    /** Returns the numbers of the span's lines that give a build or test command, or a rule in capitals. */
    List<Integer> essentialsIn(Span span) {
        return essentials.subSet(span.start(), span.end()).stream()
                .map(file::lineAt)
                .toList();
    }

    /** Returns the start position of each line on which the pattern matches within that kind of Markdown element. */
    private List<Integer> linesWith(Pattern pattern, Markdown.ElementKind within) {
        return pattern.matcher(file.text())
                .results()
                .filter(found -> file.markdown().isWithin(found.end() - 1, within))
                .map(found -> file.line(file.lineAt(found.start())).start())
                .toList();
    }

    private boolean isSmall(Span span) {
        return span.length() <= budget / SMALL;
    }

    /** Extends a {@code strayd-keep} comment on its own line to the next text, as it may mean either neighbour. */
    private Span reachOf(Span mark) {
        int next = mark.end();
        while (next < file.text().length() && Character.isWhitespace(file.text().charAt(next))) {
            next++;
        }
        boolean alone = file.line(file.lineAt(mark.start())).start() == mark.start();
        return new Span(mark.start(), alone ? next + 1 : mark.end());
    }
}

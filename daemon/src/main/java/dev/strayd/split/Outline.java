package dev.strayd.split;

import dev.strayd.context.SourceFile;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts a file into units at its headings, so never inside a fence, a table, a list or a comment. */
final class Outline {
    /** Such a section stays, with all that is under it. */
    private static final Pattern ESSENTIAL = Pattern.compile(
            "(?i)\\b(commands?|build(ing)?|scripts|quick ?start|how to (run|test)|running (the )?tests"
                    + "|rules?|must|never|critical|important|mandatory|constraints|non-negotiables?|guardrails|boundaries|do not|don'ts?)\\b");
    /** Such a section stays unless it alone is over the budget. */
    private static final Pattern CAUTIONARY =
            Pattern.compile("(?i)\\b(security|safety|pitfalls?|gotchas?|warnings?|caveats?)\\b");

    private static final Pattern POINTER = Pattern.compile("[^\\n]*`[^`\\n]+\\.md`[^\\n]*(\\s+\\[[^\\n]+]:[^\\n]+)*");
    private static final Pattern OPENS = Pattern.compile("(?i)<!--.*\\b(begin|start)\\b.*-->");
    private static final Pattern CLOSES = Pattern.compile("(?i)<!--.*\\bend\\b.*-->");

    /** A section of up to so many budgets moves whole. Cut sooner, it would leave a dozen small files, and as many pointers to load. */
    private static final int WHOLE_UP_TO = 3;

    private final String text;
    private final int budget;
    private final List<Markdown.Part> headings;
    private final List<Integer> imports;
    private final List<Span> generated = new ArrayList<>();

    /** @param imports where the file has one that some agent follows */
    private Outline(SourceFile file, int budget, List<Integer> imports) {
        this.text = file.text();
        this.budget = budget;
        this.imports = imports;
        this.headings = file.markdown().all(Markdown.Kind.HEADING).stream()
                .filter(Markdown.Part::top)
                .toList();
        int opened = -1;
        for (Markdown.Part block : file.markdown().all(Markdown.Kind.HTML_BLOCK)) {
            if (OPENS.matcher(block.span().in(text)).find()) {
                opened = block.span().start();
            } else if (opened >= 0 && CLOSES.matcher(block.span().in(text)).find()) {
                generated.add(new Span(opened, block.span().end()));
                opened = -1;
            }
        }
    }

    /** What comes before the first is the header, the title and the introduction, which always stay. */
    static List<Unit> of(SourceFile file, int budget, List<Integer> imports) {
        var outline = new Outline(file, budget, imports);
        List<Markdown.Part> all = outline.headings;
        boolean hasTitle =
                !all.isEmpty() && all.stream().skip(1).allMatch(other -> levelOf(other) > levelOf(all.get(0)));
        return outline.units(
                all.subList(hasTitle ? 1 : 0, all.size()), file.text().length(), "");
    }

    private List<Unit> units(List<Markdown.Part> within, int end, String above) {
        var units = new ArrayList<Unit>();
        for (int first = 0, next; first < within.size(); first = next) {
            next = first + 1;
            while (next < within.size() && levelOf(within.get(next)) > levelOf(within.get(first))) {
                next++;
            }
            units.addAll(section(
                    within.get(first),
                    within.subList(first + 1, next),
                    next < within.size() ? within.get(next).span().start() : end,
                    above));
        }
        return units;
    }

    /** One unit, or several if it is very large or something under it has to stay. */
    private List<Unit> section(Markdown.Part heading, List<Markdown.Part> below, int end, String above) {
        var span = new Span(heading.span().start(), end);
        String name = heading.span()
                .in(text)
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll("^\\s*#+\\s*|\\s+#+\\s*$|\\*\\*", "")
                .strip();
        String title = above.isEmpty() ? name : above + ": " + name;
        Optional<String> byName = ESSENTIAL.matcher(name).find()
                ? Optional.of("commands or rules")
                : CAUTIONARY.matcher(name).find() && span.length() <= budget
                        ? Optional.of("a caution")
                        : Optional.empty();
        List<Unit> parts = byName.isPresent() ? List.of() : units(below, end, name);
        if (parts.isEmpty()
                || (span.length() <= (long) WHOLE_UP_TO * budget
                        && parts.stream().allMatch(part -> part.pin().isEmpty()))) {
            return List.of(new Unit(span, heading.span(), title, byName.or(() -> pinOf(span, heading.span()))));
        }
        var intro = new Span(span.start(), parts.get(0).span().start());
        return Stream.concat(
                        Stream.of(new Unit(intro, heading.span(), title, pinOf(intro, heading.span()))), parts.stream())
                .toList();
    }

    private Optional<String> pinOf(Span span, Span heading) {
        String body = text.substring(heading.end(), span.end()).strip();
        if (body.contains("<!-- strayd-keep")) {
            return Optional.of("marked to keep");
        } else if (imports.stream().anyMatch(span::holds)) {
            return Optional.of("an import would not work elsewhere");
        } else if (generated.stream().anyMatch(block -> block.start() < span.end() && span.start() < block.end())) {
            return Optional.of("another tool writes here");
        }
        return Optional.of("a pointer already")
                .filter(unused -> body.length() < 2000 && POINTER.matcher(body).matches());
    }

    private static int levelOf(Markdown.Part heading) {
        return Integer.parseInt(heading.value());
    }
}

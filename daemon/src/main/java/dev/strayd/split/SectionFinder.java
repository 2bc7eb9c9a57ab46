package dev.strayd.split;

import static java.util.stream.Collectors.joining;

import dev.strayd.context.TextFile;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.HtmlComments;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Cuts a file into sections at its headings, and so never inside a code block, a table, a list or a comment. */
record SectionFinder(TextFile file, KeepReasons keepReasons, int budget) {
    /** A section of up to this many budgets moves whole, since cutting it up would leave many pointers to load. */
    private static final int WHOLE_UP_TO = 3;

    private static final int MAX_HEADINGS = 1000;
    private static final int MAX_TITLE = 200;

    /** Returns the movable sections. The front matter, title and introduction before the first always stay. */
    List<MovableSection> sections() {
        List<Markdown.MarkdownElement> all = file.markdown().all(Markdown.ElementKind.HEADING).stream()
                .filter(Markdown.MarkdownElement::top)
                .toList();
        if (all.size() > MAX_HEADINGS) {
            throw ProblemException.badInput(
                    "too_large",
                    file.path() + " has " + all.size() + " headings, and split takes at most " + MAX_HEADINGS,
                    "Move its largest parts out by hand first.");
        }
        return sections(
                all.subList(hasTitle(all) ? 1 : 0, all.size()), file.text().length(), "");
    }

    /** Whether the first heading is a title: it outranks all others, or has level 1 and little text of its own. */
    private boolean hasTitle(List<Markdown.MarkdownElement> all) {
        return !all.isEmpty()
                && (all.stream().skip(1).allMatch(other -> levelOf(other) > levelOf(all.get(0)))
                        || (levelOf(all.get(0)) == 1
                                && (levelOf(all.get(1)) > 1 || all.get(1).span().start() <= budget)));
    }

    private List<MovableSection> sections(List<Markdown.MarkdownElement> within, int end, String above) {
        var sections = new ArrayList<MovableSection>();
        for (int first = 0, next; first < within.size(); first = next) {
            next = first + 1;
            while (next < within.size() && levelOf(within.get(next)) > levelOf(within.get(first))) {
                next++;
            }
            sections.addAll(section(
                    within.get(first),
                    within.subList(first + 1, next),
                    next < within.size() ? within.get(next).span().start() : end,
                    above));
        }
        return sections;
    }

    /** Returns the section as one piece, or as its subsections if it is very large or one of them has to stay. */
    private List<MovableSection> section(
            Markdown.MarkdownElement heading, List<Markdown.MarkdownElement> below, int end, String above) {
        var span = new Span(heading.span().start(), end);
        String name = nameOf(heading.span().in(file.text()));
        String title = above.isEmpty() ? name : above + ": " + name;
        Optional<String> byName = keepReasons.byName(name, span, above.isEmpty());
        List<MovableSection> parts = byName.isPresent() ? List.of() : sections(below, end, name);
        var intro = new Span(
                span.start(), parts.isEmpty() ? end : parts.get(0).span().start());
        var first = new MovableSection(
                intro,
                heading.span(),
                title,
                byName.or(() -> keepReasons.byText(intro, heading.span(), above.isEmpty())));
        List<MovableSection> all =
                Stream.concat(Stream.of(first), parts.stream()).toList();
        return !parts.isEmpty()
                        && span.length() <= (long) WHOLE_UP_TO * budget
                        && all.stream().allMatch(part -> part.keepReason().isEmpty())
                ? List.of(new MovableSection(span, heading.span(), title, Optional.empty()))
                : all;
    }

    static String nameOf(String heading) {
        return HtmlComments.without(heading.lines().findFirst().orElse(""))
                .codePoints()
                .limit(MAX_TITLE)
                .mapToObj(Character::toString)
                .collect(joining())
                .replaceAll("^\\s*#+\\s*|\\s+#+\\s*$|\\*\\*|</?a\\b[^>]*>", "")
                .strip();
    }

    private static int levelOf(Markdown.MarkdownElement heading) {
        return Integer.parseInt(heading.value());
    }
}

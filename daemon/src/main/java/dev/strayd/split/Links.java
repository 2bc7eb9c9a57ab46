package dev.strayd.split;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strayd.context.SourceFile;
import dev.strayd.spec.Spelling;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What has to change in a stretch of the source for its links to work from the file that it ends up in. */
record Links(SourceFile source, List<Move> moves) {
    /** After the two characters that open it: in angle brackets, or else up to a space or the closing bracket. */
    private static final Pattern DESTINATION = Pattern.compile("..\\s*<?((?<=<)[^>]*|(?<!<)\\S*?(?=\\s|\\)$|$))");

    private static final Pattern ELSEWHERE = Pattern.compile("(?s)[a-zA-Z][a-zA-Z0-9+.-]*:.*|[/?~].*|");

    /** New destinations for the links and definitions in it. */
    List<Splice> rebased(Span stretch, Path file) {
        return source.markdown().all(Markdown.Kind.LINK, Markdown.Kind.DEFINITION).stream()
                .filter(link -> stretch.holds(link.span().start()))
                .flatMap(link -> rebased(link, file).stream())
                .toList();
    }

    /** Copies of the definitions that the stretches use and that lie outside them. */
    List<String> definitionsFor(List<Span> stretches, Path file) {
        String used = stretches.stream()
                .map(stretch -> Spelling.fold(stretch.in(source.text())))
                .collect(joining());
        return source.markdown().all(Markdown.Kind.DEFINITION).stream()
                .filter(definition -> stretches.stream()
                        .noneMatch(stretch -> stretch.holds(definition.span().start())))
                .filter(definition -> used.contains(Spelling.fold(
                        definition.span().in(source.text()).strip().replaceFirst("(?s)]:.*", "]"))))
                .map(definition -> {
                    String text = definition.span().in(source.text());
                    int start = definition.span().start();
                    return Splice.apply(
                            text,
                            rebased(definition, file).stream()
                                    .map(splice -> Splice.of(
                                            splice.span().start() - start,
                                            splice.span().end() - start,
                                            splice.replacement()))
                                    .toList());
                })
                .toList();
    }

    private Optional<Splice> rebased(Markdown.Part link, Path file) {
        String written = link.span().in(source.text());
        int opening = link.kind() == Markdown.Kind.LINK ? written.lastIndexOf("](") : written.indexOf("]:");
        // A link by reference has no destination of its own.
        Matcher destination = DESTINATION.matcher(written).region(Math.max(0, opening), written.length());
        if (opening < 0
                || (link.kind() == Markdown.Kind.LINK && !written.endsWith(")"))
                || !destination.lookingAt()
                || ELSEWHERE.matcher(destination.group(1)).matches()) {
            return Optional.empty();
        }
        String old = destination.group(1);
        String prefix = old.startsWith("#")
                ? homeOf(old.substring(1))
                        .filter(home -> !home.equals(file))
                        .map(home -> relative(file, home))
                        .orElse("")
                : Optional.of(relative(file, requireNonNull(source.path().getParent())))
                        .filter(up -> !up.isEmpty())
                        .map(up -> up + "/")
                        .orElse("");
        int at = link.span().start() + destination.start(1);
        return Optional.of(Splice.of(at, at + old.length(), prefix + old.replaceFirst("^\\./", "")))
                .filter(unused -> !prefix.isEmpty());
    }

    /** The file that an anchor's heading ends up in. A moved unit's own heading is in the source too. */
    private Optional<Path> homeOf(String anchor) {
        return source.markdown().all(Markdown.Kind.HEADING).stream()
                .filter(heading -> anchorOf(heading.span().in(source.text())).equals(Spelling.fold(anchor)))
                .findFirst()
                .map(heading -> moves.stream()
                        .filter(move -> move.unit().span().holds(heading.span().start()))
                        .map(Move::destination)
                        .findFirst()
                        .orElse(source.path()));
    }

    /** As GitHub makes it. */
    private static String anchorOf(String heading) {
        return Spelling.fold(heading.lines()
                        .findFirst()
                        .orElse("")
                        .replaceFirst("^\\s*#+", "")
                        .strip())
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }

    private static String relative(Path file, Path target) {
        return requireNonNull(file.getParent()).relativize(target).toString().replace(" ", "%20");
    }
}

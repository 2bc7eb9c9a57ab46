package dev.strayd.split;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.spec.Spelling;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out the edits that keep a moved text's links working from the file that the text ends up in. */
final class LinkRewriter {
    /** Matches a link's destination after {@code ](} or {@code ]:}, bare or in angle brackets. */
    private static final Pattern DESTINATION =
            Pattern.compile("][(:]\\s*+<?((?<=<)[^>]*+|(?<!<)\\S{0,2000}?(?=\\s|\\)$|$))");

    private static final Pattern ATTRIBUTE =
            Pattern.compile("(?i)\\s(src|href|id|name)\\s*+=\\s*+([\"'])([^\"'\\n]*+)\\2");
    private static final Pattern FOOTNOTE =
            Pattern.compile("(?m)^\\[\\^[^\\]\\s]{1,100}]:.*(?:\\R+(?: {2}|\\t).*){0,100}");
    private static final Pattern LABEL = Pattern.compile("\\[[^\\[\\]]{1,1000}+]");
    private static final Pattern ELSEWHERE = Pattern.compile("(?s)[a-zA-Z][a-zA-Z0-9+.-]*:.*|[/?~].*|");
    private static final Pattern UPWARDS = Pattern.compile("(?:\\.{1,2}/){0,100}");

    private final TextFile source;
    private final List<SectionMove> moves;
    private final CachedFileSystem disk;
    private final Path owner;
    /** The span of each relative link destination in the source, by its start position. */
    private final NavigableMap<Integer, Span> destinations = new TreeMap<>();

    private final Map<String, Span> definitions = new HashMap<>();
    private final Map<String, Integer> anchors = new HashMap<>();

    LinkRewriter(TextFile source, List<SectionMove> moves, CachedFileSystem disk, Path owner) {
        this.owner = owner;
        this.source = source;
        this.moves = moves;
        this.disk = disk;
        FOOTNOTE.matcher(source.text())
                .results()
                .filter(note -> !source.markdown().isWithin(note.start(), Markdown.ElementKind.CODE_BLOCK))
                .forEach(note -> define(new Span(note.start(), note.end())));
        for (Markdown.MarkdownElement part : source.markdown().parts()) {
            switch (part.kind()) {
                case LINK -> noteDestination(part);
                case DEFINITION -> {
                    if (!source.text().startsWith("[^", part.span().start())) {
                        define(part.span());
                        noteDestination(part);
                    }
                }
                case HTML_BLOCK, HTML_INLINE -> noteAttributes(part.span());
                case HEADING ->
                    anchors.putIfAbsent(
                            anchorOf(part.span().in(source.text())), part.span().start());
                default -> {}
            }
        }
    }

    /** Returns the edits that make the links in a stretch of the source work from {@code file}. */
    List<Splice> rebased(Span stretch, Path file) {
        return destinations.subMap(stretch.start(), stretch.end()).values().stream()
                .map(written -> new Splice(written, rebased(written.in(source.text()), file)))
                .filter(splice -> !splice.replacement().equals(splice.span().in(source.text())))
                .toList();
    }

    /** Returns copies of the link definitions and footnotes that the stretches use but do not contain. */
    List<String> definitionsFor(List<Span> stretches, Path file) {
        return stretches.stream()
                .flatMap(stretch -> LABEL.matcher(stretch.in(source.text())).results())
                .map(label -> definitions.get(Spelling.fold(label.group())))
                .filter(Objects::nonNull)
                .distinct()
                .filter(definition -> stretches.stream().noneMatch(stretch -> stretch.holds(definition.start())))
                .sorted(comparingInt(Span::start))
                .map(definition -> Splice.apply(
                        definition.in(source.text()),
                        rebased(definition, file).stream()
                                .map(splice -> Splice.of(
                                        splice.span().start() - definition.start(),
                                        splice.span().end() - definition.start(),
                                        splice.replacement()))
                                .toList()))
                .toList();
    }

    private void define(Span definition) {
        LABEL.matcher(definition.in(source.text()))
                .results()
                .findFirst()
                .ifPresent(label -> definitions.putIfAbsent(Spelling.fold(label.group()), definition));
    }

    /** Records where a link's destination is written, which is the match that spells it if the text has look-alikes. */
    private void noteDestination(Markdown.MarkdownElement link) {
        String written = link.span().in(source.text());
        if (link.kind() == Markdown.ElementKind.LINK && !written.endsWith(")")) {
            return;
        }
        DESTINATION
                .matcher(written)
                .results()
                .reduce((earlier, later) -> spells(earlier, link) && !spells(later, link) ? earlier : later)
                .ifPresent(found -> noteDestination(
                        link.span().start() + found.start(1), link.span().start() + found.end(1)));
    }

    private static boolean spells(MatchResult found, Markdown.MarkdownElement link) {
        return found.group(1).replace("\\", "").equals(link.value());
    }

    private void noteAttributes(Span html) {
        ATTRIBUTE
                .matcher(source.text())
                .region(html.start(), html.end())
                .results()
                .forEach(attribute -> {
                    if (attribute.group(1).matches("(?i)id|name")) {
                        anchors.putIfAbsent(Spelling.fold(attribute.group(3)), attribute.start());
                    } else {
                        noteDestination(attribute.start(3), attribute.end(3));
                    }
                });
    }

    private void noteDestination(int start, int end) {
        if (!ELSEWHERE.matcher(source.text()).region(start, end).matches()) {
            destinations.put(start, new Span(start, end));
        }
    }

    private String rebased(String old, Path file) {
        if (old.startsWith("#")) {
            return fileOfAnchor(old.substring(1))
                            .filter(home -> !home.equals(file))
                            .map(home -> relative(file, home))
                            .orElse("")
                    + old;
        } else if (file.equals(source.path())) {
            return old;
        }
        String upwards =
                UPWARDS.matcher(old).results().findFirst().orElseThrow().group();
        String folder = relative(file, baseOf(old).resolve(upwards).normalize());
        return (folder.isEmpty() ? "" : folder + "/") + old.substring(upwards.length());
    }

    /** Returns the folder that a link starts from: the file's own or, as is common in rules, the one it is for. */
    private Path baseOf(String destination) {
        Path folder = requireNonNull(source.path().getParent());
        String name = destination.split("[#?]", 2)[0].replace("%20", " ");
        return Stream.of(folder, owner)
                .filter(base -> CachedFileSystem.resolve(base, name)
                        .filter(disk::exists)
                        .isPresent())
                .findFirst()
                .orElse(folder);
    }

    /** Returns the file that an anchor is in after the split. */
    private Optional<Path> fileOfAnchor(String anchor) {
        return Optional.ofNullable(anchors.get(Spelling.fold(anchor)))
                .map(position -> moves.stream()
                        .filter(move -> move.section().span().holds(position))
                        .map(SectionMove::destination)
                        .findFirst()
                        .orElse(source.path()));
    }

    /** Returns a heading's anchor, formed as GitHub forms it. */
    private static String anchorOf(String heading) {
        return Spelling.fold(SectionFinder.nameOf(heading))
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }

    private static String relative(Path file, Path target) {
        return requireNonNull(file.getParent()).relativize(target).toString().replace(" ", "%20");
    }
}

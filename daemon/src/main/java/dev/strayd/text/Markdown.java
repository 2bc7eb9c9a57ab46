package dev.strayd.text;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Document;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** A parsed CommonMark text: its parts in order, each with its span in the text. */
public final class Markdown {
    private static final int MAX_NESTING = 40;
    private static final Parser PARSER = Parser.builder()
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .maxOpenBlockParsers(MAX_NESTING)
            .build();

    public enum ElementKind {
        /** A run of plain text within one line. */
        PROSE,
        /** Inline code. The part's value is the code. */
        CODE_SPAN,
        /** A fenced or indented code block. The part's value is the fence's info string. */
        CODE_BLOCK,
        HTML_BLOCK,
        HTML_INLINE,
        /** A link or an image. The part's value is the destination. */
        LINK,
        /** A link reference definition. The part's value is the destination. */
        DEFINITION,
        /** A heading. The part's value is the heading's level. */
        HEADING,
        /** A paragraph of a list item. */
        ITEM,
        PARAGRAPH
    }

    /** One element of a Markdown text. {@code top} means that it is at the top level, outside any list or quote. */
    public record MarkdownElement(ElementKind kind, Span span, String value, boolean top) {}

    private final List<MarkdownElement> parts;
    private final List<Span> unparsed;
    private final Map<ElementKind, BitSet> covered = new EnumMap<>(ElementKind.class);

    private Markdown(List<MarkdownElement> parts, List<Span> unparsed) {
        this.parts = parts;
        this.unparsed = unparsed;
    }

    /**
     * Parses a text from the offset {@code from} on, such as from the end of its front matter. Whatever exceeds the
     * {@link MarkupLimit} gives no parts.
     */
    public static Markdown of(String content, int from) {
        List<Span> unparsed = MarkupLimit.excessIn(content, from);
        List<Splice> blanks = unparsed.stream()
                .map(span -> new Splice(span, span.end() == content.length() ? "" : " ".repeat(span.length())))
                .toList();
        var parts = new ArrayList<MarkdownElement>();
        // Walk the tree without recursion, since emphasis can nest as deep as the text is long.
        for (Node node = PARSER.parse(Splice.apply(content, blanks).substring(from)); node != null; node = next(node)) {
            List<SourceSpan> spans = node.getSourceSpans();
            if (!spans.isEmpty()) {
                SourceSpan last = spans.get(spans.size() - 1);
                int start = from + spans.get(0).getInputIndex();
                int end = from + last.getInputIndex() + last.getLength();
                part(node, new Span(start, end)).ifPresent(parts::add);
            }
        }
        return new Markdown(parts, unparsed);
    }

    /** Returns the first stretch of the text that was too much to parse, if there is one. */
    public Optional<Span> firstUnparsed() {
        return unparsed.stream().findFirst();
    }

    public List<MarkdownElement> parts() {
        return parts;
    }

    public List<MarkdownElement> all(ElementKind... kinds) {
        List<ElementKind> wanted = List.of(kinds);
        return parts.stream().filter(part -> wanted.contains(part.kind())).toList();
    }

    public boolean isWithin(int position, ElementKind... kinds) {
        return Stream.of(kinds)
                .anyMatch(kind -> covered.computeIfAbsent(kind, this::coverOf).get(position));
    }

    private BitSet coverOf(ElementKind kind) {
        var cover = new BitSet();
        all(kind).forEach(part -> cover.set(part.span().start(), part.span().end()));
        if (kind == ElementKind.CODE_BLOCK) {
            // An unparsed stretch may be code, and counting it as such keeps fixes out of it.
            unparsed.forEach(span -> cover.set(span.start(), span.end()));
        }
        return cover;
    }

    private static Optional<MarkdownElement> part(Node node, Span span) {
        BiFunction<ElementKind, String, Optional<MarkdownElement>> as = (kind, value) ->
                Optional.of(new MarkdownElement(kind, span, value, node.getParent() instanceof Document));
        if (node instanceof org.commonmark.node.Text) {
            return as.apply(ElementKind.PROSE, "");
        } else if (node instanceof Code code) {
            return as.apply(ElementKind.CODE_SPAN, code.getLiteral());
        } else if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
            return as.apply(
                    ElementKind.CODE_BLOCK,
                    node instanceof FencedCodeBlock fenced ? requireNonNullElse(fenced.getInfo(), "") : "");
        } else if (node instanceof HtmlBlock || node instanceof HtmlInline) {
            return as.apply(node instanceof HtmlBlock ? ElementKind.HTML_BLOCK : ElementKind.HTML_INLINE, "");
        } else if (node instanceof Link link) {
            return as.apply(ElementKind.LINK, link.getDestination());
        } else if (node instanceof Image image) {
            return as.apply(ElementKind.LINK, image.getDestination());
        } else if (node instanceof LinkReferenceDefinition definition) {
            return as.apply(ElementKind.DEFINITION, definition.getDestination());
        } else if (node instanceof Heading heading) {
            return as.apply(ElementKind.HEADING, Integer.toString(heading.getLevel()));
        } else if (node instanceof Paragraph) {

            return as.apply(node.getParent() instanceof ListItem ? ElementKind.ITEM : ElementKind.PARAGRAPH, "");
        }
        return Optional.empty();
    }

    private static @Nullable Node next(Node node) {
        // Skip an image's children, because its description does not count as prose.
        if (node.getFirstChild() != null && !(node instanceof Image)) {
            return node.getFirstChild();
        }
        Node above = node;
        while (above != null && above.getNext() == null) {
            above = above.getParent();
        }
        return above == null ? null : above.getNext();
    }
}

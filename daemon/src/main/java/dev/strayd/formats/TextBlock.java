package dev.strayd.formats;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.strayd.text.MarkupLimit;
import dev.strayd.text.ParsedFrontMatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/**
 * A part of a text: in Markdown the front matter or a top-level block, such as a whole list, and otherwise a line.
 *
 * @param text the block as it is written, with the white space before it
 * @param meaning a description that is equal for blocks which differ only in formatting
 */
record TextBlock(String text, String meaning) {
    private static final int MAX_NESTING = 40;
    private static final Pattern SPACES = Pattern.compile("[ \\t\\n]++");
    private static final Pattern ROW_LAYOUT = Pattern.compile("[\\s|*_\\\\]");
    private static final Pattern BLANK_LINE = Pattern.compile("(?m)^[ \\t]++$");
    private static final Parser PARSER = Parser.builder()
            .extensions(List.of(TablesExtension.create()))
            .includeSourceSpans(IncludeSourceSpans.BLOCKS)
            .maxOpenBlockParsers(MAX_NESTING)
            .build();

    /** Splits a text into its lines that are not blank. */
    static List<TextBlock> ofLines(String text) {
        var blocks = new ArrayList<TextBlock>();
        int done = 0;
        int start = 0;
        for (String line : text.split("\n", -1)) {
            if (!line.isBlank()) {
                blocks.add(new TextBlock(text.substring(done, start + line.length()), line));
                done = start + line.length();
            }
            start += line.length() + 1;
        }
        return blocks;
    }

    /** Splits Markdown whose lines end in line feeds. The result is empty if it exceeds the {@link MarkupLimit}. */
    static Optional<List<TextBlock>> ofMarkdown(String text) {
        // The table parser makes a node for each cell, which the limit does not count.
        if (!MarkupLimit.excessIn(text.replace('|', '*'), 0).isEmpty()) {
            return Optional.empty();
        }
        var blocks = new ArrayList<TextBlock>();
        Optional<ParsedFrontMatter> header = ParsedFrontMatter.of(text);
        String body = header.map(ParsedFrontMatter::body).orElse(text);
        header.ifPresent(found -> blocks.add(new TextBlock(
                text.substring(0, text.length() - body.length()), ConfigMeaning.of("yaml", found.yaml()))));
        int done = 0;
        for (Node block = PARSER.parse(body).getFirstChild(); block != null; block = block.getNext()) {
            List<SourceSpan> spans = block.getSourceSpans();
            int end = spans.stream()
                    .mapToInt(span -> span.getInputIndex() + span.getLength())
                    .reduce(done, Math::max);
            blocks.add(new TextBlock(body.substring(done, end), meaningOf(block, body)));
            done = end;
        }
        return Optional.of(blocks);
    }

    /** Whether two texts, whose lines end in line feeds, have the same words in the same structure. */
    static boolean sameMeaning(String one, String other) {
        Optional<List<String>> meanings = meaningsIn(one);
        return meanings.isPresent() && meanings.equals(meaningsIn(other));
    }

    private static Optional<List<String>> meaningsIn(String text) {
        return ofMarkdown(text)
                .map(blocks -> blocks.stream().map(TextBlock::meaning).toList());
    }

    /** Walks the block without recursion, since emphasis can nest as deep as the text is long. */
    private static String meaningOf(Node block, String source) {
        var meaning = new StringBuilder();
        var prose = new StringBuilder();
        Node node = block;
        boolean entering = true;
        while (true) {
            if (node instanceof Text || node instanceof SoftLineBreak) {
                prose.append(node instanceof Text text ? text.getLiteral() : " ");
            } else {
                meaning.append(spaced(prose)).append('\0');
                meaning.append(entering ? describe(node, source) : "end").append('\0');
                prose.setLength(0);
                if (entering) {
                    entering = node.getFirstChild() != null;
                    node = entering ? node.getFirstChild() : node;
                    continue;
                }
            }
            if (node.equals(block)) {
                return meaning.toString();
            }
            entering = node.getNext() != null;
            node = entering ? node.getNext() : node.getParent();
        }
    }

    /** Names a node with what it says, and without its marks, such as the kind of bullet or fence. */
    private static String describe(Node node, String source) {
        String kind = node.getClass().getSimpleName();
        if (node instanceof FencedCodeBlock code) {
            String language = requireNonNullElse(code.getInfo(), "");
            return "code " + language + "\n"
                    + ConfigMeaning.of(
                            language, BLANK_LINE.matcher(code.getLiteral()).replaceAll(""));
        } else if (node instanceof IndentedCodeBlock code) {
            return "code \n" + code.getLiteral();
        } else if (node instanceof Code code) {
            return kind + code.getLiteral();
        } else if (node instanceof HtmlBlock html) {
            return kind + html.getLiteral().strip();
        } else if (node instanceof HtmlInline html) {
            return kind + spaced(html.getLiteral());
        } else if (node instanceof Link link) {
            return kind + link.getDestination() + "\n" + link.getTitle();
        } else if (node instanceof Image image) {
            return kind + image.getDestination() + "\n" + image.getTitle();
        } else if (node instanceof LinkReferenceDefinition link) {
            return kind + link.getLabel() + "\n" + link.getDestination() + "\n" + link.getTitle();
        } else if (node instanceof Heading heading) {
            return kind + heading.getLevel();
        } else if (node instanceof OrderedList list) {
            return kind + list.getMarkerStartNumber();
        } else if (node instanceof TableRow) {
            // The parser drops the cells for which the table has no column, but an agent reads them.
            return kind
                    + node.getSourceSpans().stream()
                            .map(span ->
                                    source.substring(span.getInputIndex(), span.getInputIndex() + span.getLength()))
                            .map(row -> ROW_LAYOUT.matcher(row).replaceAll(""))
                            .collect(joining());
        }
        return node instanceof TableCell cell ? kind + cell.getAlignment() : kind;
    }

    private static String spaced(CharSequence prose) {
        return SPACES.matcher(prose).replaceAll(" ");
    }
}

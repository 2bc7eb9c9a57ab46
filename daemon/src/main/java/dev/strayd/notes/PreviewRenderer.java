package dev.strayd.notes;

import dev.strayd.spec.ProblemException;
import dev.strayd.text.MarkupLimit;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Renders Markdown as HTML that loads and runs nothing: raw HTML is shown as text, and an image becomes a link. */
final class PreviewRenderer {
    private static final List<Extension> TABLES = List.of(TablesExtension.create());
    private static final Parser PARSER =
            Parser.builder().extensions(TABLES).maxOpenBlockParsers(100).build();
    private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
            .extensions(TABLES)
            .escapeHtml(true)
            .percentEncodeUrls(true)
            .attributeProviderFactory(context -> (node, tag, attributes) -> {
                if (node instanceof Link) {
                    attributes.put("rel", "nofollow noopener noreferrer");
                }
            })
            .build();
    /** Allows three URL schemes, and paths without a scheme or host. A list of unsafe ones could never be complete. */
    private static final Pattern SAFE_DESTINATION =
            Pattern.compile("(?is)(https?://|mailto:).*|(?![/\\\\\\s\\p{Cntrl}]{2})[^:/?#]*([/?#].*)?");

    private PreviewRenderer() {}

    static String render(String markdown) {
        if (!MarkupLimit.excessIn(markdown, 0).isEmpty()) {
            throw ProblemException.badInput(
                    "too_deep", "the text has too much markup to be shown", "Read it as plain text.");
        }
        try {
            Node document = PARSER.parse(markdown);
            document.accept(new AbstractVisitor() {
                @Override
                public void visit(Image image) {
                    visitChildren(image);
                    var link = new Link(image.getDestination(), image.getTitle());
                    image.insertBefore(link);
                    replace(image, link::appendChild);
                    unlinkIfUnsafe(link);
                }

                @Override
                public void visit(Link link) {
                    visitChildren(link);
                    unlinkIfUnsafe(link);
                }
            });
            return RENDERER.render(document);
        } catch (StackOverflowError e) {
            throw ProblemException.badInput(
                    "too_deep", "the text is nested too deeply to be shown", "Read it as plain text.");
        }
    }

    private static void unlinkIfUnsafe(Link link) {
        if (!SAFE_DESTINATION.matcher(link.getDestination()).matches()) {
            replace(link, link::insertBefore);
        }
    }

    private static void replace(Node node, Consumer<Node> keepChild) {
        while (node.getFirstChild() != null) {
            keepChild.accept(node.getFirstChild());
        }
        node.unlink();
    }
}

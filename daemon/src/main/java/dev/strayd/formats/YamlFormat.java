package dev.strayd.formats;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.text.Text;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** YAML. It edits top-level keys and the lists that they hold, which is all that any agent's file needs. */
public final class YamlFormat implements ConfigFormat {
    /** As in YAML 1.2, which the agents read: {@code yes} and a date are text. */
    private static final class CoreScalars extends Resolver {
        @Override
        protected void addImplicitResolvers() {
            addImplicitResolver(Tag.BOOL, Pattern.compile("true|True|TRUE|false|False|FALSE"), "tTfF");
            addImplicitResolver(Tag.INT, Pattern.compile("-?(0|[1-9][0-9]*)"), "-0123456789");
            addImplicitResolver(Tag.FLOAT, Pattern.compile("-?[0-9]+\\.[0-9]+"), "-0123456789");
            addImplicitResolver(Tag.NULL, NULL, "~nN\0");
            addImplicitResolver(Tag.NULL, EMPTY, null);
        }
    }

    /** In block style, with indented list items and no folded lines. */
    public static String dump(JsonNode value) {
        var style = new DumperOptions();
        style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        style.setIndicatorIndent(2);
        style.setIndentWithIndicator(true);
        style.setSplitLines(false);
        var quoting = new Resolver();
        // YAML 1.1 takes these for booleans too, so they need quotes.
        quoting.addImplicitResolver(Tag.BOOL, Pattern.compile("[yYnN]"), "yYnN");
        return new Yaml(new SafeConstructor(new LoaderOptions()), new Representer(style), style, quoting)
                .dump(JsonValues.plain(value));
    }

    @Override
    public ObjectNode parse(String text) throws SyntaxException {
        var limits = new LoaderOptions();
        // Each alias of a list or mapping can double the size of the value, and one of itself has no end.
        limits.setMaxAliasesForCollections(8);
        // An export of many paths is longer than the default allows, and whoever read the text has bounded it.
        limits.setCodePointLimit(Integer.MAX_VALUE);
        try {
            JsonNode value = JsonValues.of(new Yaml(
                            new SafeConstructor(limits),
                            new Representer(new DumperOptions()),
                            new DumperOptions(),
                            limits,
                            new CoreScalars())
                    .load(text));
            if (!value.isObject() && !value.isNull()) {
                throw new SyntaxException(1, "it must hold lines of the form 'key: value'");
            }
            return value.isNull() ? JsonValues.object() : (ObjectNode) value;
        } catch (MarkedYAMLException e) {
            throw new SyntaxException(
                    e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1, e.getProblem());
        } catch (YAMLException e) {
            throw new SyntaxException(1, e.getMessage());
        } catch (StackOverflowError e) {
            throw new SyntaxException(1, "an alias refers to the value that holds it");
        }
    }

    @Override
    public String set(String text, List<String> place, JsonNode value) throws SyntaxException {
        String ending = Text.lineEnding(text);
        String entry = dump(JsonValues.object().set(place.get(0), value)).replace("\n", ending);
        Optional<NodeTuple> old = entry(text, place);
        if (old.isEmpty()) {
            return text + (text.isEmpty() || text.endsWith("\n") ? "" : ending) + entry;
        }
        Node was = old.get().getValueNode();
        int start = offset(text, was.getStartMark());
        int end = offset(text, was.getEndMark());
        if (isBlockList(was) || start == end) {
            return text.substring(0, lineStart(text, old.get().getKeyNode()))
                    + entry
                    + text.substring(lineEnd(text, was));
        }
        String flow = value.isArray()
                ? value.valueStream().map(YamlFormat::inline).collect(joining(", ", "[", "]"))
                : inline(value);
        return text.substring(0, start) + flow + text.substring(end);
    }

    @Override
    public String remove(String text, List<String> place) throws SyntaxException {
        NodeTuple old = entry(text, place).orElseThrow();
        return text.substring(0, lineStart(text, old.getKeyNode())) + text.substring(lineEnd(text, old.getValueNode()));
    }

    @Override
    public String append(String text, List<String> list, JsonNode item) throws SyntaxException {
        Node old = entry(text, list).orElseThrow().getValueNode();
        if (!isBlockList(old)) {
            return set(text, list, parse(text).withArrayProperty(list.get(0)).add(item));
        }
        int at = lineEnd(text, old);
        String ending = Text.lineEnding(text);
        String line = " ".repeat(old.getStartMark().getColumn()) + "- " + inline(item);
        return text.substring(0, at)
                + (text.startsWith("\n", at - 1) ? line + ending : ending + line)
                + text.substring(at);
    }

    @Override
    public String removeItem(String text, List<String> list, int index) throws SyntaxException {
        Node old = entry(text, list).orElseThrow().getValueNode();
        if (!isBlockList(old)) {
            ArrayNode items = parse(text).withArrayProperty(list.get(0));
            items.remove(index);
            return set(text, list, items);
        }
        Node item = ((SequenceNode) old).getValue().get(index);
        return text.substring(0, lineStart(text, item)) + text.substring(lineEnd(text, item));
    }

    private static Optional<NodeTuple> entry(String text, List<String> place) throws SyntaxException {
        if (place.size() != 1) {
            throw new SyntaxException(1, "'" + place.get(0) + "' has a form that cannot be edited in place");
        }
        Node top = new Yaml().compose(new StringReader(text));
        return (top instanceof MappingNode mapping ? mapping.getValue() : List.<NodeTuple>of())
                .stream()
                        .filter(entry -> entry.getKeyNode() instanceof ScalarNode key
                                && key.getValue().equals(place.get(0)))
                        .reduce((earlier, later) -> later);
    }

    private static boolean isBlockList(Node node) {
        return node instanceof SequenceNode list && list.getFlowStyle() == DumperOptions.FlowStyle.BLOCK;
    }

    private static String inline(JsonNode value) {
        return value.isTextual() && value.asText().matches("[\\w./-]*\\.[A-Za-z]+") ? value.asText() : value.toString();
    }

    /** A mark counts code points. */
    private static int offset(String text, Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    private static int lineStart(String text, Node node) {
        return text.lastIndexOf('\n', offset(text, node.getStartMark()) - 1) + 1;
    }

    /** A block list's own end lies past the comments that follow it, so its last item's is used. */
    private static int lineEnd(String text, Node node) {
        if (isBlockList(node)) {
            List<Node> items = ((SequenceNode) node).getValue();
            return lineEnd(text, items.get(items.size() - 1));
        }
        int newline = text.indexOf('\n', offset(text, node.getEndMark()));
        return newline < 0 ? text.length() : newline + 1;
    }
}

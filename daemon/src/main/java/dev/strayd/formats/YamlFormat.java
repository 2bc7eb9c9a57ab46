package dev.strayd.formats;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.text.Text;
import java.io.StringReader;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML, and edits only top-level keys and the lists that they hold, which is all that agents' files need. */
public final class YamlFormat implements ConfigFormat {
    /** The longest settings file or header. The parser copies a long value again for each kilobyte that it reads. */
    private static final int MAX_CHARS = 128 << 10;

    /** How many characters aliases may add to a value. */
    private static final int MAX_ALIASED_CHARS = 1 << 20;

    /** Resolves scalars as YAML 1.2 does, which the agents use: {@code yes} and dates are strings. */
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

    /** Serialises a value as YAML in block style, with indented list items and no folded lines. */
    public static String dump(JsonNode value) {
        var style = new DumperOptions();
        style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        style.setIndicatorIndent(2);
        style.setIndentWithIndicator(true);
        style.setSplitLines(false);
        var quoting = new Resolver();
        // YAML 1.1 also reads a bare y or n as a boolean, so those strings need quotes.
        quoting.addImplicitResolver(Tag.BOOL, Pattern.compile("[yYnN]"), "yYnN");
        return new Yaml(new SafeConstructor(new LoaderOptions()), new Representer(style), style, quoting)
                .dump(JsonValues.plain(value));
    }

    @Override
    public ObjectNode parse(String text) throws SyntaxException {
        if (text.length() > MAX_CHARS) {
            throw new SyntaxException(1, "the YAML is over the limit of " + (MAX_CHARS >> 10) + " KiB");
        }
        return parseAnyLength(text);
    }

    /** Parses a text that is expected to be long, such as an export, and whose length the caller has bounded. */
    public static ObjectNode parseAnyLength(String text) throws SyntaxException {
        var limits = new LoaderOptions();
        // Limit aliases: each alias of a list or mapping can double the value's size, and a cyclic one never ends.
        limits.setMaxAliasesForCollections(8);
        // A repeated key is the file's fault, and no matter for the daemon's log.
        limits.setWarnOnDuplicateKeys(false);
        // Lift the size limit: an export of many paths exceeds it, and the caller has already bounded the text.
        limits.setCodePointLimit(Integer.MAX_VALUE);
        limits.setWarnOnDuplicateKeys(false);
        try {
            var style = new DumperOptions();
            var yaml = new Yaml(new SafeConstructor(limits), new Representer(style), style, limits, new CoreScalars());
            Object loaded = yaml.load(text);
            if (expandedLength(loaded) > 2L * text.length() + MAX_ALIASED_CHARS) {
                throw new SyntaxException(1, "its aliases repeat too much text");
            }
            JsonNode value = JsonValues.of(loaded);
            if (!value.isObject() && !value.isNull()) {
                throw new SyntaxException(1, "it must hold lines of the form 'key: value'");
            }
            return value.isNull() ? JsonValues.object() : (ObjectNode) value;
        } catch (YAMLException e) {
            throw SyntaxException.ofYaml(text, e);
        } catch (IllegalArgumentException | ClassCastException e) {
            throw new SyntaxException(1, "a value is not of the type that the !! before it names");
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
        Node oldValue = old.get().getValueNode();
        int start = offset(text, oldValue.getStartMark());
        int end = offset(text, oldValue.getEndMark());
        if (isBlockList(oldValue) || start == end) {
            return text.substring(0, lineStart(text, old.get().getKeyNode()))
                    + entry
                    + text.substring(lineEnd(text, oldValue));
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

    /** Returns about how long a value is once each alias is written out. The parser limits no aliases of strings. */
    private static long expandedLength(@Nullable Object value) {
        long length = value instanceof String text ? text.length() : 1;
        if (value instanceof Map<?, ?> map) {
            length += expandedLength(map.keySet()) + expandedLength(map.values());
        } else if (value instanceof Collection<?> items) {
            for (Object item : items) {
                length += expandedLength(item);
            }
        }
        return length;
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

    /** Converts a YAML mark, which counts code points, to an offset in the string. */
    private static int offset(String text, Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    private static int lineStart(String text, Node node) {
        return text.lastIndexOf('\n', offset(text, node.getStartMark()) - 1) + 1;
    }

    /** Returns the end of a node's last line. A block list's end mark includes later comments, so it is not used. */
    private static int lineEnd(String text, Node node) {
        if (isBlockList(node)) {
            List<Node> items = ((SequenceNode) node).getValue();
            return lineEnd(text, items.get(items.size() - 1));
        }
        int newline = text.indexOf('\n', offset(text, node.getEndMark()));
        return newline < 0 ? text.length() : newline + 1;
    }
}

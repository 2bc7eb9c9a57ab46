package dev.strayd.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.text.Text;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON with comments and trailing commas. Additions copy the existing layout, and removing one restores the text. */
final class JsonFormat implements ConfigFormat {
    private static final String COMMENT = "//[^\\r\\n]*+|/\\*.*?\\*/";
    private static final Pattern COMMA = Pattern.compile("(?s)(?:\\s++|" + COMMENT + ")*+,");
    private static final Pattern REST_OF_LINE = Pattern.compile("(?s)(?:[ \\t]*+(?:" + COMMENT + "))*+");

    @Override
    public ObjectNode parse(String text) throws SyntaxException {
        return JsonSpan.of(text).map(top -> (ObjectNode) top.value()).orElseGet(JsonValues::object);
    }

    @Override
    public String set(String given, List<String> place, JsonNode value) throws SyntaxException {
        String ending = Text.lineEnding(given);
        String text = JsonSpan.of(given).isPresent()
                ? given
                : given + (given.isEmpty() || given.endsWith("\n") ? "" : ending) + "{}" + ending;
        JsonSpan parent = top(text).at(place.subList(0, place.size() - 1));
        String key = place.get(place.size() - 1);
        int index = parent.indexOf(key);
        if (index < 0) {
            return add(text, parent, TextNode.valueOf(key) + ": ", value);
        }
        JsonSpan old = parent.members().get(index);
        String formatted =
                startsLine(text, old.head()) ? pretty(value, text, indentAt(text, old.head())) : value.toString();
        return text.substring(0, old.start()) + formatted + text.substring(old.end());
    }

    @Override
    public String remove(String text, List<String> place) throws SyntaxException {
        JsonSpan parent = top(text).at(place.subList(0, place.size() - 1));
        int index = parent.indexOf(place.get(place.size() - 1));
        return index < 0 ? text : remove(cut(text, parent, index), place);
    }

    @Override
    public String append(String text, List<String> list, JsonNode item) throws SyntaxException {
        return add(text, top(text).at(list), "", item);
    }

    @Override
    public String removeItem(String text, List<String> list, int index) throws SyntaxException {
        return cut(text, top(text).at(list), index);
    }

    private static JsonSpan top(String text) throws SyntaxException {
        return JsonSpan.of(text).orElseThrow();
    }

    private static String add(String text, JsonSpan container, String label, JsonNode value) throws SyntaxException {
        String ending = Text.lineEnding(text);
        if (container.members().isEmpty()) {
            String outer = indentAt(text, container.head());
            String inner = outer + indentUnit(text);
            int close = container.end() - 1;
            int at = text.substring(0, close).stripTrailing().length();
            String tail = text.substring(at, close).contains("\n")
                    ? text.substring(at)
                    : ending + outer + text.substring(close);
            return text.substring(0, at) + ending + inner + label + pretty(value, text, inner) + tail;
        }
        JsonSpan last = container.members().get(container.members().size() - 1);
        int comma = commaAfter(text, last);
        if (!startsLine(text, last.head())) {
            return text.substring(0, last.end()) + ", " + label + value + text.substring(last.end());
        }
        int from = comma < 0 ? last.end() : comma + 1;
        Matcher trailing = REST_OF_LINE.matcher(text).region(from, text.length());
        int at = trailing.lookingAt() ? trailing.end() : from;
        String indent = indentAt(text, last.head());
        String member = ending + indent + label + pretty(value, text, indent);
        String comment = text.substring(from, at);
        String inserted = comma < 0 ? "," + comment + member : comment + member + ",";
        return text.substring(0, from) + inserted + text.substring(at);
    }

    /** Removes a member, the white space before it and one comma. Comments outside the member are kept. */
    private static String cut(String text, JsonSpan container, int index) {
        JsonSpan member = container.members().get(index);
        int comma = commaAfter(text, member);
        var edited = new StringBuilder(text);
        if (comma >= 0) {
            edited.deleteCharAt(comma);
        }
        // Keep the line break before the member if more follows on its line, which could otherwise join a // comment.
        boolean endsLine = edited.substring(member.end()).matches("(?s)[ \\t]*[\\r\\n].*");
        int from = startsLine(text, member.head()) && !endsLine
                ? member.head()
                : text.substring(0, member.head()).stripTrailing().length();
        edited.delete(from, member.end());
        if (comma < 0 && index > 0) {
            edited.deleteCharAt(commaAfter(text, container.members().get(index - 1)));
        }
        int close = container.end() - 1 - (text.length() - edited.length());
        if (edited.substring(container.start() + 1, close).isBlank()) {
            edited.delete(container.start() + 1, close);
        }
        return edited.toString();
    }

    private static int commaAfter(String text, JsonSpan member) {
        Matcher comma = COMMA.matcher(text).region(member.end(), text.length());
        return comma.lookingAt() ? comma.end() - 1 : -1;
    }

    private static String pretty(JsonNode value, String text, String indent) throws SyntaxException {
        return pretty(value, Text.lineEnding(text) + indent, indentUnit(text), new StringBuilder())
                .toString();
    }

    private static StringBuilder pretty(JsonNode value, String newLine, String unit, StringBuilder out) {
        if (value.isEmpty()) {
            return out.append(value);
        }
        Iterator<String> names = value.fieldNames();
        String separator = value.isObject() ? "{" : "[";
        for (JsonNode member : value) {
            String label = names.hasNext() ? TextNode.valueOf(names.next()) + ": " : "";
            out.append(separator).append(newLine).append(unit).append(label);
            pretty(member, newLine + unit, unit, out);
            separator = ",";
        }
        return out.append(newLine).append(value.isObject() ? '}' : ']');
    }

    private static String indentUnit(String text) throws SyntaxException {
        List<JsonSpan> members = top(text).members();
        String indent = members.isEmpty() ? "" : indentAt(text, members.get(0).head());
        return indent.isEmpty() ? "  " : indent;
    }

    private static String lineUpTo(String text, int position) {
        return text.substring(
                Math.max(text.lastIndexOf('\n', position - 1), text.lastIndexOf('\r', position - 1)) + 1, position);
    }

    private static boolean startsLine(String text, int position) {
        return lineUpTo(text, position).isBlank();
    }

    private static String indentAt(String text, int position) {
        String line = lineUpTo(text, position);
        return line.substring(0, line.length() - line.stripLeading().length());
    }
}

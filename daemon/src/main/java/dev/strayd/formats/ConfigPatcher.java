package dev.strayd.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the difference between two values into a format's edits. */
final class ConfigPatcher {
    private final ConfigFormat format;
    private String text;

    ConfigPatcher(ConfigFormat format, String text) {
        this.format = format;
        this.text = text;
    }

    String change(List<String> place, JsonNode now, JsonNode wanted) throws SyntaxException {
        if (now.equals(wanted)) {
            return text;
        }
        if (now.isObject() && wanted.isObject() && (place.isEmpty() || !wanted.isEmpty())) {
            // Additions first: a TOML table that is named only by its subtables vanishes with the last of them.
            for (Map.Entry<String, JsonNode> field : wanted.properties()) {
                change(below(place, field.getKey()), now.path(field.getKey()), field.getValue());
            }
            for (Map.Entry<String, JsonNode> field : now.properties()) {
                if (!wanted.has(field.getKey())) {
                    text = format.remove(text, below(place, field.getKey()));
                }
            }
        } else if (now.isArray() && wanted.isArray() && !now.isEmpty() && !wanted.isEmpty()) {
            changeList(place, now, wanted);
        } else {
            text = format.set(text, place, wanted);
        }
        return text;
    }

    /** Keeps the items that begin the wanted list, in their order, and appends the rest. */
    private void changeList(List<String> place, JsonNode now, JsonNode wanted) throws SyntaxException {
        var dropped = new ArrayDeque<Integer>();
        int kept = 0;
        for (int index = 0; index < now.size(); index++) {
            if (now.get(index).equals(wanted.path(kept))) {
                kept++;
            } else {
                dropped.push(index);
            }
        }
        for (int index = kept; index < wanted.size(); index++) {
            text = format.append(text, place, wanted.get(index));
        }
        for (int index : dropped) {
            text = format.removeItem(text, place, index);
        }
    }

    private static List<String> below(List<String> place, String key) {
        return Stream.concat(place.stream(), Stream.of(key)).toList();
    }
}

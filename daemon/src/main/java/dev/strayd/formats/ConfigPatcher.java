package dev.strayd.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Edits a config text step by step, from the difference between its current value and the wanted value. */
final class ConfigPatcher {
    private final ConfigFormat format;
    private String text;

    ConfigPatcher(ConfigFormat format, String text) {
        this.format = format;
        this.text = text;
    }

    String change(List<String> place, JsonNode current, JsonNode wanted) throws SyntaxException {
        if (current.equals(wanted)) {
            return text;
        }
        if (current.isObject() && wanted.isObject() && (place.isEmpty() || !wanted.isEmpty())) {
            // Add before removing, because a TOML table that is named only by its subtables vanishes with the last.
            for (Map.Entry<String, JsonNode> field : wanted.properties()) {
                change(child(place, field.getKey()), current.path(field.getKey()), field.getValue());
            }
            for (Map.Entry<String, JsonNode> field : current.properties()) {
                if (!wanted.has(field.getKey())) {
                    text = format.remove(text, child(place, field.getKey()));
                }
            }
        } else if (current.isArray() && wanted.isArray() && !current.isEmpty() && !wanted.isEmpty()) {
            changeList(place, current, wanted);
        } else {
            text = format.set(text, place, wanted);
        }
        return text;
    }

    /** Edits a list: keeps the items that start the wanted list in order, appends the rest, and removes the others. */
    private void changeList(List<String> place, JsonNode current, JsonNode wanted) throws SyntaxException {
        var dropped = new ArrayDeque<Integer>();
        int kept = 0;
        for (int index = 0; index < current.size(); index++) {
            if (current.get(index).equals(wanted.path(kept))) {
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

    private static List<String> child(List<String> place, String key) {
        return Stream.concat(place.stream(), Stream.of(key)).toList();
    }
}

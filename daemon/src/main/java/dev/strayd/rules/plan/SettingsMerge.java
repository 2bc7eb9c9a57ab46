package dev.strayd.rules.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.formats.JsonValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * Tells strayd's entries in a settings file from the user's. An entry, such as a server, lies two keys deep and is
 * treated as a whole; a list is treated item by item.
 */
final class SettingsMerge {
    private static final int ENTRY_DEPTH = 2;

    private SettingsMerge() {}

    /** Returns {@code now} with the changes from {@code original} to {@code written} undone, where they still stand. */
    static ObjectNode withdraw(ObjectNode now, ObjectNode written, ObjectNode original) {
        return (ObjectNode) withdraw(now, written, original, 0).deepCopy();
    }

    /** Whether changing {@code now} into {@code wanted} would alter or remove an entry that is the user's. */
    static boolean loses(JsonNode now, JsonNode wanted, JsonNode users) {
        return loses(now, wanted, users, 0);
    }

    /**
     * Returns the generated settings, with each entry swapped for the existing one if that is just Ruler's form of it.
     */
    static ObjectNode recognise(ObjectNode generated, ObjectNode now) {
        ObjectNode seen = generated.deepCopy();
        forEachEntry(
                seen,
                now,
                (ours, found) -> ours.isContainerNode() && comparableForm(ours).equals(comparableForm(found)));
        return seen;
    }

    /** Whether two values are equal, comparing numbers by value, since Ruler rewrites 1.0 as 1. */
    static boolean same(JsonNode one, JsonNode other) {
        return one.equals(
                (a, b) -> a.isNumber() && b.isNumber()
                        ? a.decimalValue().compareTo(b.decimalValue())
                        : a.equals(b) ? 0 : 1,
                other);
    }

    /** Changes {@code wanted} to keep each existing list that has the same items in another order. */
    static void keepOrder(ObjectNode wanted, ObjectNode now) {
        forEachEntry(
                wanted,
                now,
                (ours, found) -> ours.isArray()
                        && found.isArray()
                        && ours.size() == found.size()
                        && Set.copyOf(JsonValues.items(ours)).equals(Set.copyOf(JsonValues.items(found))));
    }

    private static void forEachEntry(ObjectNode target, JsonNode other, BiPredicate<JsonNode, JsonNode> takeOthers) {
        for (Map.Entry<String, JsonNode> top : target.properties()) {
            JsonNode found = other.path(top.getKey());
            if (top.getValue() instanceof ObjectNode table) {
                table.propertyStream()
                        .filter(entry -> takeOthers.test(entry.getValue(), found.path(entry.getKey())))
                        .forEach(entry -> entry.setValue(found.get(entry.getKey())));
            } else if (takeOthers.test(top.getValue(), found)) {
                top.setValue(found);
            }
        }
    }

    /** Returns a server without the parts that strayd and Ruler write differently: type, headers and numbers in env. */
    private static JsonNode comparableForm(JsonNode server) {
        if (!(server instanceof ObjectNode object)) {
            return server.isArray()
                    ? JsonValues.list(server.valueStream()
                            .map(SettingsMerge::comparableForm)
                            .toList())
                    : server;
        }
        ObjectNode copy = object.deepCopy().remove(List.of("type", "headers", "http_headers"));
        Stream.of("env", "environment")
                .map(copy::path)
                .forEach(env -> env.properties()
                        .removeIf(variable -> variable.getValue().asText().matches("[\\d.]+|true|false")));
        List<JsonNode> arguments = JsonValues.items(copy.path("args"));
        int header = arguments.indexOf(TextNode.valueOf("--header"));
        return header < 0 ? copy : copy.set("args", JsonValues.list(arguments.subList(0, header)));
    }

    private static JsonNode withdraw(JsonNode now, JsonNode written, JsonNode original, int depth) {
        if (written.equals(original)) {
            return now;
        }
        if (now.equals(written)) {
            return original;
        }
        JsonNode rest = now;
        if (depth < ENTRY_DEPTH && now.isObject() && written.isObject()) {
            ObjectNode object = now.deepCopy();
            Stream.concat(written.propertyStream(), original.propertyStream())
                    .map(Map.Entry::getKey)
                    .distinct()
                    .forEach(key -> {
                        JsonNode value = withdraw(now.path(key), written.path(key), original.path(key), depth + 1);
                        if (value.isMissingNode()) {
                            object.remove(key);
                        } else {
                            object.set(key, value);
                        }
                    });
            rest = object;
        } else if (now.isArray() && !written.isObject()) {
            var items = new ArrayList<>(JsonValues.items(now));
            List<JsonNode> ours = JsonValues.items(written);
            List<JsonNode> before = JsonValues.items(original);
            items.removeIf(item -> ours.contains(item) && !before.contains(item));
            items.addAll(before.stream()
                    .filter(item -> !ours.contains(item) && !items.contains(item))
                    .toList());
            rest = JsonValues.list(items);
        }
        return rest.isContainerNode() && rest.isEmpty() && original.isMissingNode() ? original : rest;
    }

    private static boolean loses(JsonNode now, JsonNode wanted, JsonNode users, int depth) {
        if (now.equals(wanted) || now.isMissingNode() || users.isMissingNode()) {
            return false;
        }
        if (depth < ENTRY_DEPTH && now.isObject()) {
            return now.propertyStream()
                    .anyMatch(field -> loses(
                            field.getValue(), wanted.path(field.getKey()), users.path(field.getKey()), depth + 1));
        }
        return JsonValues.items(now).stream()
                .anyMatch(item -> JsonValues.items(users).contains(item)
                        && !JsonValues.items(wanted).contains(item));
    }
}

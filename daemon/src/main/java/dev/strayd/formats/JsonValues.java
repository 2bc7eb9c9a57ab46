package dev.strayd.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Builds the JSON trees that all config formats share. Numbers are normalised, so that equal ones compare equal. */
public final class JsonValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private JsonValues() {}

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    public static ArrayNode list(Collection<? extends JsonNode> items) {
        return NODES.arrayNode().addAll(items);
    }

    public static ArrayNode strings(Collection<String> words) {
        return list(words.stream().map(TextNode::valueOf).toList());
    }

    /** Returns a list's items. A single value gives a list of one, and a null or missing value an empty list. */
    public static List<JsonNode> items(JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return List.of();
        }
        return value.isArray() ? value.valueStream().toList() : List.of(value);
    }

    /** Converts a parser's value to JSON. A date, or a number that JSON cannot express, becomes a string. */
    static JsonNode of(@Nullable Object parsed) {
        if (parsed instanceof TomlTable table) {
            ObjectNode object = object();
            table.keySet().forEach(key -> object.set(key, of(table.get(List.of(key)))));
            return object;
        }
        if (parsed instanceof Map<?, ?> map) {
            ObjectNode object = object();
            map.forEach((key, value) -> object.set(String.valueOf(key), of(value)));
            return object;
        }
        if (parsed instanceof TomlArray array) {
            return list(IntStream.range(0, array.size())
                    .mapToObj(index -> of(array.get(index)))
                    .toList());
        }
        if (parsed instanceof List<?> items) {
            return list(items.stream().map(JsonValues::of).toList());
        }
        if (parsed instanceof Double number) {
            return Double.isFinite(number) ? decimal(BigDecimal.valueOf(number)) : TextNode.valueOf(number.toString());
        }
        if (parsed instanceof Number number) {
            return NODES.numberNode(new BigInteger(number.toString()));
        }
        if (parsed instanceof Boolean flag) {
            return BooleanNode.valueOf(flag);
        }
        return parsed == null ? NODES.nullNode() : TextNode.valueOf(parsed.toString());
    }

    static JsonNode decimal(BigDecimal number) {
        return DecimalNode.valueOf(number);
    }

    /** Converts JSON to maps, lists and scalars for a serialiser. Nulls are left out, since TOML has none. */
    static Object plain(JsonNode value) {
        if (value.isObject()) {
            var map = new LinkedHashMap<String, Object>();
            value.propertyStream()
                    .filter(field -> !field.getValue().isNull())
                    .forEach(field -> map.put(field.getKey(), plain(field.getValue())));
            return map;
        }
        if (value.isArray()) {
            return new ArrayList<>(value.valueStream()
                    .filter(item -> !item.isNull())
                    .map(JsonValues::plain)
                    .toList());
        }
        if (value.isIntegralNumber() && value.canConvertToLong()) {
            return value.longValue();
        }
        if (value.isNumber()) {
            return value.doubleValue();
        }
        return value.isBoolean() ? (Object) value.booleanValue() : value.asText();
    }
}

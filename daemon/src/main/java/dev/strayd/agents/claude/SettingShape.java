package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The form that a value in Claude Code's settings must have. */
interface SettingShape {
    SettingShape ANY = value -> Optional.empty();
    SettingShape TEXT = of("text in quotes", JsonNode::isTextual);
    SettingShape SWITCH = of("true or false", JsonNode::isBoolean);
    SettingShape LIST = of("a list", JsonNode::isArray);
    SettingShape OBJECT = of("an object", JsonNode::isObject);
    SettingShape TEXTS = listOf(TEXT);
    SettingShape POSITIVE = of("a number above 0", value -> value.isNumber() && value.asDouble() > 0);

    /**
     * What is wrong with a value.
     *
     * @param place the keys and list indexes that lead to it
     * @param keys those of them that Claude Code defines, which unlike the user's own words may be shown
     */
    record ShapeFault(List<String> place, List<String> keys, String complaint) {
        static ShapeFault of(String complaint) {
            return new ShapeFault(List.of(), List.of(), complaint);
        }

        ShapeFault under(String key) {
            return new ShapeFault(prepend(key, place), prepend(key, keys), complaint);
        }

        ShapeFault inEntry(String entry) {
            return new ShapeFault(prepend(entry, place), keys, complaint);
        }

        String describe() {
            return (String.join(".", keys) + " " + complaint).strip();
        }

        private static List<String> prepend(String first, List<String> rest) {
            return Stream.concat(Stream.of(first), rest.stream()).toList();
        }
    }

    Optional<ShapeFault> faultIn(JsonNode value);

    default SettingShape and(SettingShape next) {
        return value -> faultIn(value).or(() -> next.faultIn(value));
    }

    /** Adds that each of the keys, which are separated by white space, has this shape if it is present. */
    default SettingShape with(String keys, SettingShape shape) {
        List<String> names = List.of(keys.strip().split("\\s+", -1));
        return and(value -> names.stream()
                .filter(value::has)
                .flatMap(key -> shape.faultIn(value.get(key)).map(fault -> fault.under(key)).stream())
                .findFirst());
    }

    default SettingShape requiring(String key, SettingShape shape) {
        return and(value -> value.has(key) ? Optional.empty() : Optional.of(ShapeFault.of("lacks the key " + key)))
                .with(key, shape);
    }

    default SettingShape unless(Predicate<JsonNode> tolerated) {
        return value -> tolerated.test(value) ? Optional.empty() : faultIn(value);
    }

    static SettingShape of(String wanted, Predicate<JsonNode> test) {
        return value -> test.test(value) ? Optional.empty() : Optional.of(ShapeFault.of("must be " + wanted));
    }

    static SettingShape oneOf(String... words) {
        return of(
                (words.length == 1 ? "" : "one of ") + String.join(", ", words),
                value -> value.isTextual() && List.of(words).contains(value.asText()));
    }

    static SettingShape listOf(SettingShape item) {
        return LIST.and(value -> IntStream.range(0, value.size())
                .boxed()
                .flatMap(index -> item.faultIn(value.get(index)).map(fault -> fault.inEntry(index.toString())).stream())
                .findFirst());
    }

    static SettingShape mapOf(SettingShape item) {
        return OBJECT.and(value -> value.properties().stream()
                .flatMap(entry -> item.faultIn(entry.getValue()).map(fault -> fault.inEntry(entry.getKey())).stream())
                .findFirst());
    }
}

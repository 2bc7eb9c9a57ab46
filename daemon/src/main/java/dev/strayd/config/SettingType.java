package dev.strayd.config;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * What a setting's value may be.
 *
 * @param expected for an error message: "must be …"
 * @param read empty if the node is not such a value
 * @param show the value as YAML
 */
public record SettingType<T>(String expected, Function<Node, Optional<T>> read, Function<T, String> show) {
    static SettingType<Integer> number(int least, int most) {
        return new SettingType<>(
                "a whole number from " + least + " to " + most,
                node -> scalar(node)
                        .filter(text -> text.matches("\\d{1,9}"))
                        .map(Integer::valueOf)
                        .filter(number -> number >= least && number <= most),
                String::valueOf);
    }

    static SettingType<Boolean> flag() {
        return new SettingType<>(
                "true or false",
                node -> scalar(node).flatMap(text -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on" -> Optional.of(true);
                    case "false", "no", "off" -> Optional.of(false);
                    default -> Optional.empty();
                }),
                String::valueOf);
    }

    static SettingType<String> choice(String... choices) {
        return new SettingType<>(
                "one of " + String.join(", ", choices),
                node -> scalar(node).filter(List.of(choices)::contains),
                choice -> choice);
    }

    static SettingType<String> folder() {
        return new SettingType<>(
                "a path that starts with / or ~/",
                node -> scalar(node).filter(path -> path.matches("~?/\\P{Cc}+")),
                SettingType::quoted);
    }

    static SettingType<List<String>> words() {
        return new SettingType<>(
                "a list of words, such as [a, b]",
                SettingType::readWords,
                words -> words.stream().map(SettingType::quoted).collect(joining(", ", "[", "]")));
    }

    private static Optional<List<String>> readWords(Node node) {
        List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of(node);
        List<String> words = items.stream()
                .flatMap(item -> scalar(item).stream())
                .filter(word -> !word.isEmpty())
                .toList();
        return words.size() == items.size() ? Optional.of(words) : Optional.empty();
    }

    private static Optional<String> scalar(Node node) {
        return node instanceof ScalarNode scalar ? Optional.of(scalar.getValue().strip()) : Optional.empty();
    }

    private static String quoted(String word) {
        return word.matches("[A-Za-z]\\w*") ? word : "'" + word.replace("'", "''") + "'";
    }
}

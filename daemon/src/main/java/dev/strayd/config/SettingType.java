package dev.strayd.config;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * The type of a setting's value.
 *
 * @param expected completes the error message "must be …"
 * @param read converts a YAML node, and gives an empty result if the node is not of this type
 * @param show formats a value as YAML
 */
record SettingType<T>(String expected, Function<Node, Optional<T>> read, Function<T, String> show) {
    static SettingType<Integer> number(int min, int max) {
        Function<Node, Optional<Integer>> read = node -> scalar(node)
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .filter(number -> number >= min && number <= max);
        return new SettingType<>("a whole number from " + min + " to " + max, read, String::valueOf);
    }

    static SettingType<Boolean> flag() {
        var values = Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);
        Function<Node, Optional<Boolean>> read =
                node -> scalar(node).map(text -> values.get(text.toLowerCase(Locale.ROOT)));
        return new SettingType<>("true or false", read, String::valueOf);
    }

    static SettingType<String> choice(String... choices) {
        String expected = "one of " + String.join(", ", choices);
        return new SettingType<>(expected, node -> scalar(node).filter(List.of(choices)::contains), choice -> choice);
    }

    static SettingType<String> folder() {
        Function<Node, Optional<String>> read = node -> scalar(node).filter(path -> path.matches("~?/\\P{Cc}+"));
        return new SettingType<>("a path that starts with / or ~/", read, SettingType::quoted);
    }

    static SettingType<List<String>> words() {
        return new SettingType<>(
                "a list of words, such as [a, b]",
                SettingType::readWords,
                words -> words.stream().map(SettingType::quoted).collect(joining(", ", "[", "]")));
    }

    static SettingType<List<String>> variables() {
        return new SettingType<>(
                "a list of variables, such as ['GIT_SSH_COMMAND=ssh -i ~/.ssh/notes']",
                node -> readWords(node)
                        .filter(words -> words.stream().allMatch(word -> word.matches("[A-Za-z_]\\w*=\\P{Cc}*"))),
                words().show());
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

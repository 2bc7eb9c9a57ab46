package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ItemFile;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.Optional;

/** A skill or a command, which Claude Code lists to its model in the same way. */
record ClaudeSkill(Kind kind, String name, Path path, ItemPlace place, ItemFile file, When when) {
    private static final int FIRST_LINE_CHARS = 100;

    /** Returns the start of the skill's entry, which has the header's name too where that differs. */
    String label() {
        return "- " + name
                + file.text("name")
                        .map(given -> name.substring(0, name.lastIndexOf(':') + 1) + given)
                        .filter(alias -> !alias.equals(name))
                        .map(alias -> " (" + alias + ")")
                        .orElse("");
    }

    /** Returns the description, for which the first line of the text stands in. */
    String description() {
        String text = declaredDescription().or(this::firstLine).orElse(kind == Kind.SKILL ? "Skill" : "Custom command");
        return (text + file.text("when_to_use").map(use -> " - " + use).orElse(""))
                .strip()
                .replaceAll("\\s+", " ");
    }

    /** Says why the entry tells the model nothing about the skill, if that is so. */
    Optional<String> lackOfDescription() {
        if (declaredDescription().isPresent()) {
            return Optional.empty();
        }
        return firstLine().isEmpty()
                ? Optional.of("it has no description and no text")
                : firstLine()
                        .filter(line -> line.matches("---|\\+\\+\\+"))
                        .map(fence ->
                                "its description is not read: a header must start the file, between two lines of ---");
    }

    /** Whether the header says what the skill is for. A plugin's skill is listed only if it does. */
    boolean statesItsUse() {
        return declaredDescription().or(() -> file.text("when_to_use")).isPresent();
    }

    String reason() {
        return place.reason()
                + (declaredDescription().isPresent()
                        ? ""
                        : file.fault().map(fault -> "; " + fault + ", so").orElse("; it has no description, so")
                                + " its first line is sent instead");
    }

    private Optional<String> declaredDescription() {
        return Optional.of(file.keys().path("description"))
                .filter(value -> value.isValueNode() && !value.isNull())
                .map(JsonNode::asText)
                .filter(text -> !text.isBlank());
    }

    private Optional<String> firstLine() {
        return file.body()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .map(line -> line.replaceFirst("^#+\\s+", ""))
                .map(line -> line.length() > FIRST_LINE_CHARS ? line.substring(0, FIRST_LINE_CHARS - 3) + "..." : line);
    }
}

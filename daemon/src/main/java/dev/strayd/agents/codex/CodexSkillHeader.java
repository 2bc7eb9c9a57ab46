package dev.strayd.agents.codex;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The header of a {@code SKILL.md}, as Codex reads it.
 *
 * @param name the skill's name, or nothing where the folder's name is used
 * @param fault why Codex leaves the skill out
 */
record CodexSkillHeader(String name, String description, Optional<String> fault) {
    private static final int MAX_NAME_CHARS = 64;
    private static final Pattern PLAIN_VALUE = Pattern.compile("([^:]++:\\s++)([^'\"|>#].*?)(?:\\s#.*)?");

    static CodexSkillHeader of(String text, boolean hasBom) {
        if (hasBom) {
            return invalid("it starts with a byte order mark, so Codex finds no header");
        }
        List<String> lines = text.lines().toList();
        List<String> header = lines.stream()
                .skip(1)
                .takeWhile(line -> !line.strip().equals("---"))
                .toList();
        if (header.size() + 2 > lines.size() || !lines.get(0).strip().equals("---")) {
            return invalid("it does not start with a header between two --- lines");
        }
        if (Stream.of("name:", "description:", "metadata:")
                .anyMatch(key ->
                        header.stream().filter(line -> line.startsWith(key)).count() > 1)) {
            return invalid("its header has a key twice");
        }
        return parse(String.join("\n", header))
                .or(() ->
                        parse(header.stream().map(CodexSkillHeader::quoteProse).collect(joining("\n"))))
                .map(CodexSkillHeader::ofKeys)
                .orElseGet(() -> invalid("its header is not valid YAML"));
    }

    private static CodexSkillHeader ofKeys(JsonNode keys) {
        String name = oneLine(keys.path("name"));
        String description = oneLine(keys.path("description"));
        if (keys.path("name").isContainerNode() || keys.path("description").isContainerNode()) {
            return invalid("its name or its description is not text");
        } else if (keys.hasNonNull("metadata") && !keys.path("metadata").isObject()) {
            return invalid("its metadata is not a table of keys");
        } else if (name.codePointCount(0, name.length()) > MAX_NAME_CHARS) {
            return invalid("its name is over " + MAX_NAME_CHARS + " characters");
        }
        return description.isEmpty()
                ? invalid("it has no description")
                : new CodexSkillHeader(name, description, Optional.empty());
    }

    /** Codex tries an invalid header again, with quotes around each value that looks like prose. */
    private static String quoteProse(String line) {
        Matcher parts = PLAIN_VALUE.matcher(line);
        if (!parts.matches()) {
            return line;
        }
        String value = parts.group(2).strip();
        boolean prose = value.contains(": ")
                || (value.matches("[\\[{@`].*") && parse("key: " + value).isEmpty());
        return prose ? parts.group(1) + "'" + value.replace("'", "''") + "'" : line;
    }

    private static Optional<JsonNode> parse(String yaml) {
        try {
            return Optional.of(ConfigFormat.yaml().parse(yaml));
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    private static String oneLine(JsonNode value) {
        return value.asText("").strip().replaceAll("\\s+", " ");
    }

    private static CodexSkillHeader invalid(String fault) {
        return new CodexSkillHeader("", "", Optional.of(fault));
    }
}

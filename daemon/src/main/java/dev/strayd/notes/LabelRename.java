package dev.strayd.notes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.formats.JsonValues;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.outputs.FileChange;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The renaming or deletion of a tag or workspace, as it applies to a note's labels and to a {@code strayfiles.toml}.
 *
 * @param section the TOML section that describes this kind of label: {@code tags} or {@code workspaces}
 * @param newName gives each label's new name, or empty if the label is deleted
 */
record LabelRename(String section, Function<String, Optional<String>> newName) {
    Labels applyTo(Labels labels) {
        return section.equals("tags")
                ? labels.withNames(applyTo(labels.tags()), labels.workspaces())
                : labels.withNames(labels.tags(), applyTo(labels.workspaces()));
    }

    /** Returns the write that renames the labels in a TOML file, or no write if the file does not mention them. */
    List<FileChange> changesTo(Strayfile strayfile) {
        JsonNode before = strayfile.content().path(section);
        Consumer<ObjectNode> change = content -> {
            renameIn(content.withObjectProperty(section));
            if (content.path(section).isEmpty() && !before.isEmpty()) {
                content.remove(section);
            }
        };
        return before.isObject()
                ? StrayfileIo.edit(strayfile.path(), change, text -> renameHeadings(text, before))
                : List.of();
    }

    private void renameIn(ObjectNode tables) {
        tables.deepCopy().forEachEntry((old, value) -> {
            if (value.isArray()) {
                List<String> names = value.valueStream().map(JsonNode::asText).toList();
                tables.set(old, JsonValues.strings(applyTo(names)));
            } else if (!newName.apply(old).equals(Optional.of(old))) {
                tables.remove(old);
                newName.apply(old).ifPresent(name -> merge(value, tables.withObjectProperty(name)));
            }
        });
    }

    /** Renames the table headings in a TOML text, so that each table keeps its place and its comments. */
    private String renameHeadings(String toml, JsonNode tables) {
        Pattern headings =
                Pattern.compile("(?m)^([ \\t]*\\[" + section + "\\.)([\\w-]+|\"[^\"\\\\\\n]*\"|'[^'\\n]*')(?=])");
        return headings.matcher(toml).replaceAll(heading -> {
            String old = heading.group(2).replaceAll("^[\"']|[\"']$", "");
            return Matcher.quoteReplacement(newName.apply(old)
                    .filter(name -> !tables.has(name))
                    .map(name -> heading.group(1) + (name.matches("[\\w-]+") ? name : TextNode.valueOf(name)))
                    .orElse(heading.group()));
        });
    }

    private List<String> applyTo(List<String> names) {
        return names.stream().map(newName).flatMap(Optional::stream).distinct().toList();
    }

    /** Merges one workspace's table into another's, which keeps its own description and gains the other's globs. */
    private static void merge(JsonNode from, ObjectNode into) {
        from.forEachEntry((field, value) -> {
            if (into.putIfAbsent(field, value) instanceof ArrayNode globs) {
                globs.addAll(JsonValues.items(value));
            }
        });
    }
}

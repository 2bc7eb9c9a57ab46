package dev.strayd.notes;

import static java.util.Comparator.comparing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.formats.JsonValues;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.Write;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A new name for tags or workspaces, or none, on every note and in every {@code strayfiles.toml}.
 *
 * @param section of those files
 * @param renamed what becomes of each name; empty if it goes
 */
record LabelRename(NoteService notes, String section, Function<String, Optional<String>> renamed) {
    /** A note whose file is missing keeps what that file says. */
    Note.Renamed apply(UnaryOperator<Labels> relabelled) {
        return notes.indexer().call(() -> {
            List<String> ids = notes.list()
                    .store()
                    .live()
                    .filter(note -> !relabelled.apply(note.labels()).equals(note.labels()))
                    .filter(note -> !(note.lastRead().missing()
                            && note.tracking().method().inFile()))
                    .sorted(comparing(NoteRow::path))
                    .map(NoteRow::id)
                    .toList();
            List<Note> changed = ids.stream()
                    .map(notes::current)
                    .map(note -> notes.relabel(note, relabelled.apply(note.labels())))
                    .toList();
            List<FileChange> edits = notes.list().tomls().all().stream()
                    .flatMap(toml -> edit(toml).stream())
                    .toList();
            List<Write> made = notes.indexer().write(edits);
            return new Note.Renamed(
                    changed,
                    Stream.concat(changed.stream().flatMap(note -> note.writes().stream()), made.stream())
                            .toList());
        });
    }

    List<String> each(List<String> names) {
        return names.stream()
                .flatMap(name -> renamed.apply(name).stream())
                .distinct()
                .toList();
    }

    private Optional<FileChange> edit(Strayfile toml) {
        JsonNode before = toml.content().path(section);
        Consumer<ObjectNode> change = content -> {
            renameIn(content.withObjectProperty(section));
            if (content.path(section).isEmpty() && !before.isEmpty()) {
                content.remove(section);
            }
        };
        return before.isObject()
                ? notes.list().tomls().edit(toml.path(), change, text -> renameHeadings(text, before))
                : Optional.empty();
    }

    /** So that a table keeps its place and its comments. */
    private String renameHeadings(String toml, JsonNode tables) {
        Pattern headings =
                Pattern.compile("(?m)^([ \\t]*\\[" + section + "\\.)([\\w-]+|\"[^\"\\\\\\n]*\"|'[^'\\n]*')(?=])");
        return headings.matcher(toml).replaceAll(heading -> {
            String old = heading.group(2).replaceAll("^[\"']|[\"']$", "");
            return Matcher.quoteReplacement(renamed.apply(old)
                    .filter(name -> !tables.has(name))
                    .map(name -> heading.group(1) + (name.matches("[\\w-]+") ? name : TextNode.valueOf(name)))
                    .orElse(heading.group()));
        });
    }

    private void renameIn(ObjectNode tables) {
        tables.deepCopy().forEachEntry((old, value) -> {
            if (value.isArray()) {
                tables.set(
                        old,
                        JsonValues.words(
                                each(value.valueStream().map(JsonNode::asText).toList())));
            } else if (!renamed.apply(old).equals(Optional.of(old))) {
                tables.remove(old);
                renamed.apply(old).ifPresent(name -> merge(value, tables.withObjectProperty(name)));
            }
        });
    }

    /** Where both names are described, the one that stays keeps its description and takes in the other's globs. */
    private static void merge(JsonNode from, ObjectNode into) {
        from.forEachEntry((field, value) -> {
            if (into.putIfAbsent(field, value) instanceof ArrayNode globs) {
                globs.addAll(JsonValues.items(value));
            }
        });
    }
}

package dev.strayd.notes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.Note;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The metadata in a file.
 *
 * @param fields as they are written, with any that strayd does not know
 */
record MetadataBlock(Note.Method method, ObjectNode fields) {
    static final Pattern UUID_FORM = Pattern.compile("(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    Optional<String> id() {
        return text("id").map(id -> id.toLowerCase(Locale.ROOT));
    }

    Optional<Boolean> enabled() {
        return flag("enabled");
    }

    /**
     * What it says of a note that had these. A private one stays so until it says otherwise: a line lost in an edit is
     * no consent.
     */
    Labels over(Labels known) {
        return new Labels(
                names("tags"),
                names("workspaces"),
                text("alias").orElse(null),
                flag("sync").orElse(known.sync()),
                known.pinned());
    }

    /** The same fields, but for those that would say something else than this. */
    ObjectNode saying(String id, Labels labels) {
        ObjectNode wanted = fields.deepCopy();
        Labels now = over(Labels.NONE);
        BiConsumer<String, Optional<JsonNode>> set =
                (name, value) -> value.ifPresentOrElse(node -> wanted.set(name, node), () -> wanted.remove(name));
        if (!enabled().orElse(false)) {
            wanted.put("enabled", true);
        }
        if (!id().equals(Optional.of(id))) {
            wanted.put("id", id);
        }
        if (!now.workspaces().equals(labels.workspaces())) {
            set.accept(
                    "workspaces",
                    Optional.<JsonNode>of(JsonValues.words(labels.workspaces())).filter(list -> !list.isEmpty()));
        }
        if (!now.tags().equals(labels.tags())) {
            set.accept(
                    "tags",
                    Optional.<JsonNode>of(JsonValues.words(labels.tags())).filter(list -> !list.isEmpty()));
        }
        if (!Objects.equals(now.alias(), labels.alias())) {
            set.accept("alias", Optional.ofNullable(labels.alias()).map(TextNode::valueOf));
        }
        if (now.sync() != labels.sync()) {
            wanted.put("sync", labels.sync());
        }
        return wanted;
    }

    /** The first field that holds what it cannot, and what it must be. */
    Optional<Map.Entry<String, String>> wrongField() {
        return Stream.of(
                        wrong("id", id().filter(UUID_FORM.asMatchPredicate()).isEmpty(), "a UUID"),
                        wrong("enabled", enabled().isEmpty(), "true or false"),
                        wrong("sync", flag("sync").isEmpty(), "true or false"),
                        wrong("alias", fields.path("alias").isContainerNode(), "a text"),
                        wrong(
                                "tags",
                                JsonValues.items(fields.path("tags")).stream().anyMatch(JsonNode::isContainerNode),
                                "a list of names"),
                        wrong(
                                "workspaces",
                                JsonValues.items(fields.path("workspaces")).stream()
                                        .anyMatch(JsonNode::isContainerNode),
                                "a list of names"))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Map.Entry<String, String>> wrong(String field, boolean unusable, String expected) {
        return Optional.of(Map.entry(field, expected)).filter(unused -> unusable && fields.hasNonNull(field));
    }

    private Optional<String> text(String field) {
        return Optional.of(fields.path(field).asText("").strip()).filter(text -> !text.isEmpty());
    }

    private Optional<Boolean> flag(String field) {
        return text(field)
                .filter(text -> text.matches("(?i)true|false|yes|no"))
                .map(text -> text.matches("(?i)true|yes"));
    }

    private List<String> names(String field) {
        return JsonValues.items(fields.path(field)).stream()
                .flatMap(item -> Stream.of(item.asText("").split(",", -1)))
                .map(name -> Normalizer.normalize(name.strip(), Normalizer.Form.NFC))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }
}

package dev.strayd.notes.metadata;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.Note;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Strayfiles metadata in a file: its fields as they are written, including any that strayd does not know. */
public record MetadataBlock(Note.Method method, ObjectNode fields) {
    public static final Pattern UUID_FORM = Pattern.compile("(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    /** A field whose value is unusable, and a description of what the value must be. */
    record InvalidField(String name, String expected) {}

    public Optional<String> id() {
        return text("id").map(id -> id.toLowerCase(Locale.ROOT));
    }

    public Optional<Boolean> enabled() {
        return flag("enabled");
    }

    /** Returns the labels that this metadata would give a new note. */
    public Labels labels() {
        return applyTo(Labels.NONE);
    }

    /**
     * Returns the labels that this metadata gives an existing note. A private note stays private until the metadata
     * says {@code sync: true}, because a line that was lost in an edit is not consent to share it.
     */
    public Labels applyTo(Labels known) {
        boolean sync = flag("sync").orElse(known.sync());
        return new Labels(names("tags"), names("workspaces"), text("alias").orElse(null), sync, known.pinned());
    }

    /** Returns a copy of the fields that states this id and these labels. Fields that already agree are untouched. */
    ObjectNode fieldsFor(String id, Labels labels) {
        ObjectNode wanted = fields.deepCopy();
        Labels current = labels();
        if (!enabled().orElse(false)) {
            wanted.put("enabled", true);
        }
        if (!id().equals(Optional.of(id))) {
            wanted.put("id", id);
        }
        setNames(wanted, "workspaces", labels.workspaces());
        setNames(wanted, "tags", labels.tags());
        if (labels.alias() != null && !labels.alias().equals(current.alias())) {
            wanted.put("alias", labels.alias());
        } else if (labels.alias() == null && current.alias() != null) {
            wanted.remove("alias");
        }
        if (current.sync() != labels.sync()) {
            wanted.put("sync", labels.sync());
        }
        return wanted;
    }

    Optional<InvalidField> firstInvalidField() {
        return check("id", id().filter(UUID_FORM.asMatchPredicate()).isPresent(), "a UUID")
                .or(() -> check("enabled", enabled().isPresent(), "true or false"))
                .or(() -> check("sync", flag("sync").isPresent(), "true or false"))
                .or(() -> check("alias", !fields.path("alias").isContainerNode(), "a text"))
                .or(() -> check("tags", isFlatList("tags"), "a list of names"))
                .or(() -> check("workspaces", isFlatList("workspaces"), "a list of names"));
    }

    private Optional<InvalidField> check(String field, boolean valid, String expected) {
        return valid || !fields.hasNonNull(field) ? Optional.empty() : Optional.of(new InvalidField(field, expected));
    }

    private boolean isFlatList(String field) {
        return JsonValues.items(fields.path(field)).stream().noneMatch(JsonNode::isContainerNode);
    }

    private void setNames(ObjectNode wanted, String field, List<String> names) {
        if (!names(field).equals(names)) {
            wanted.set(field, JsonValues.strings(names));
            if (names.isEmpty()) {
                wanted.remove(field);
            }
        }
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

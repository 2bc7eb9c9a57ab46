package dev.strayd.notes.metadata;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A note's labels. All but the pin are written in the note's file, if the note is tracked by metadata in that file.
 * Sync stores a digest of {@code toString()}, so the names of this record and its components must not change.
 *
 * @param workspaces the workspaces that the note names itself, as opposed to those whose globs select it
 */
public record Labels(
        List<String> tags,
        List<String> workspaces,
        @Nullable String alias,
        boolean sync,
        boolean pinned) {
    public static final Labels NONE = new Labels(List.of(), List.of(), null, true, false);
    private static final int MAX_LENGTH = 200;

    public Labels patched(Note.Patch patch) {
        String newAlias = alias;
        if (patch.alias() != null) {
            newAlias = patch.alias().isBlank() ? null : requireName("alias", patch.alias());
        }
        return new Labels(
                changed("tag", tags, patch.addTags(), patch.removeTags()),
                changed("workspace", workspaces, patch.addWorkspaces(), patch.removeWorkspaces()),
                newAlias,
                requireNonNullElse(patch.sync(), sync),
                requireNonNullElse(patch.pinned(), pinned));
    }

    /** Adds tags and workspaces, and sets the alias and the sync flag. A null argument changes nothing. */
    public Labels adding(
            @Nullable List<String> moreTags,
            @Nullable List<String> moreWorkspaces,
            @Nullable String newAlias,
            @Nullable Boolean newSync) {
        return patched(new Note.Patch(moreTags, null, moreWorkspaces, null, newAlias, null, newSync, null));
    }

    public Labels withNames(List<String> newTags, List<String> newWorkspaces) {
        return new Labels(newTags, newWorkspaces, alias, sync, pinned);
    }

    public Labels withPin(boolean newPin) {
        return new Labels(tags, workspaces, alias, sync, newPin);
    }

    public Labels withSync(boolean newSync) {
        return new Labels(tags, workspaces, alias, newSync, pinned);
    }

    /** Splits each value at its commas and validates the names. {@code kind} is "tag" or "workspace". */
    public static List<String> parseNames(String kind, @Nullable List<String> values) {
        return requireNonNullElse(values, List.<String>of()).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(name -> requireName(kind, name))
                .toList();
    }

    /** Normalises and validates a label's name. Any script is allowed, since people type labels into their files. */
    public static String requireName(String kind, String typed) {
        String name = Normalizer.normalize(typed.strip(), Normalizer.Form.NFC);
        String fault;
        if (name.isEmpty()) {
            fault = "is empty";
        } else if (name.length() > MAX_LENGTH) {
            fault = "is over " + MAX_LENGTH + " characters";
        } else if (name.matches("(?s).*[\\p{Cc}\\u2028\\u2029].*")) {
            fault = "holds a control character";
        } else if (kind.equals("workspace") && name.matches("/.*|.*//.*|.*/")) {
            fault = "has an empty part beside a slash";
        } else {
            return name;
        }
        throw ProblemException.badInput("bad_name", "the " + kind + " " + fault, "Give one line of text.");
    }

    private static List<String> changed(
            String kind, List<String> names, @Nullable List<String> added, @Nullable List<String> removed) {
        var result = new LinkedHashSet<>(names);
        result.addAll(parseNames(kind, added));
        parseNames(kind, removed).forEach(result::remove);
        return List.copyOf(result);
    }
}

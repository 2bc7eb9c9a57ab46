package dev.strayd.notes;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a note. All but the pin is in the file, if the note is tracked there.
 *
 * @param workspaces those that it names itself
 */
record Labels(
        List<String> tags,
        List<String> workspaces,
        @Nullable String alias,
        boolean sync,
        boolean pinned) {
    static final Labels NONE = new Labels(List.of(), List.of(), null, true, false);

    private static final int MAX_LENGTH = 200;

    Labels with(Note.Patch patch) {
        String named = patch.alias() == null ? alias : patch.alias().isBlank() ? null : require("alias", patch.alias());
        return new Labels(
                changed(tags, names("tag", patch.addTags()), names("tag", patch.removeTags())),
                changed(
                        workspaces,
                        names("workspace", patch.addWorkspaces()),
                        names("workspace", patch.removeWorkspaces())),
                named,
                requireNonNullElse(patch.sync(), sync),
                requireNonNullElse(patch.pinned(), pinned));
    }

    Labels adding(
            @Nullable List<String> moreTags,
            @Nullable List<String> moreWorkspaces,
            @Nullable String newAlias,
            @Nullable Boolean shared) {
        return with(new Note.Patch(moreTags, null, moreWorkspaces, null, newAlias, null, shared, null));
    }

    Labels with(List<String> otherTags, List<String> otherWorkspaces) {
        return new Labels(otherTags, otherWorkspaces, alias, sync, pinned);
    }

    Labels pinned(boolean pin) {
        return new Labels(tags, workspaces, alias, sync, pin);
    }

    /** Each value may hold several, with commas between. Any script will do, since people type these into their files. */
    static List<String> names(String what, @Nullable List<String> values) {
        return requireNonNullElse(values, List.<String>of()).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(name -> require(what, name))
                .toList();
    }

    static String require(String what, String typed) {
        String name = Normalizer.normalize(typed.strip(), Normalizer.Form.NFC);
        String fault = name.isEmpty()
                ? "is empty"
                : name.length() > MAX_LENGTH
                        ? "is over " + MAX_LENGTH + " characters"
                        : name.matches("(?s).*[\\p{Cc}\\u2028\\u2029].*")
                                ? "holds a control character"
                                : what.equals("workspace") && name.matches("/.*|.*//.*|.*/")
                                        ? "has an empty part beside a slash"
                                        : "";
        if (!fault.isEmpty()) {
            throw ProblemException.badInput("bad_name", "the " + what + " " + fault, "Give one line of text.");
        }
        return name;
    }

    private static List<String> changed(List<String> names, List<String> added, List<String> removed) {
        return Stream.concat(names.stream(), added.stream())
                .distinct()
                .filter(name -> !removed.contains(name))
                .toList();
    }
}

package dev.strayd.sync;

import dev.strayd.notes.SyncedContent;
import dev.strayd.text.Merge;
import dev.strayd.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a note's two sides come to. */
final class NoteMerge {
    private NoteMerge() {}

    /** Empty where they overlap. Without an ancestor only a text that theirs has had before gives way. */
    static Optional<SyncedContent> of(Optional<SyncedContent> ancestor, SyncedContent ours, RemoteNote theirs) {
        String base = ancestor.map(SyncedContent::text).orElse(null);
        String their = theirs.body().text();
        Optional<String> text;
        if (their.equals(ours.text()) || their.equals(base)) {
            text = Optional.of(ours.text());
        } else if (base == null
                ? theirs.earlier().stream().anyMatch(version -> version.text().equals(ours.text()))
                : base.equals(ours.text())) {
            text = Optional.of(their);
        } else if (spelledAs(ours.text(), their).equals(ours.text())) {
            text = Optional.of(their);
        } else {
            text = base != null
                            && Merge.of(spelledAs(ours.text(), base), ours.text(), spelledAs(ours.text(), their))
                                    instanceof Merge.Clean clean
                    ? Optional.of(clean.text())
                    : Optional.empty();
        }
        return text.map(merged -> labelled(merged, ancestor, ours, theirs.body()));
    }

    /** Labels never conflict: each side's additions and removals count, and of two new aliases this device's. */
    static SyncedContent labelled(
            String text, Optional<SyncedContent> ancestor, SyncedContent ours, SyncedContent theirs) {
        SyncedContent base = ancestor.orElse(new SyncedContent("", List.of(), List.of(), null));
        return new SyncedContent(
                text,
                names(base.tags(), ours.tags(), theirs.tags()),
                names(base.workspaces(), ours.workspaces(), theirs.workspaces()),
                Objects.equals(ours.alias(), base.alias()) ? theirs.alias() : ours.alias());
    }

    /** With the line endings of the model, so that an editor's habit is not a change to every line. */
    static String spelledAs(String model, String text) {
        String ending = Text.lineEnding(model);
        return Text.lineEnding(text).equals(ending) ? text : text.replaceAll("\\r\\n?|\\n", ending);
    }

    private static List<String> names(List<String> base, List<String> ours, List<String> theirs) {
        return Stream.concat(theirs.stream(), ours.stream())
                .distinct()
                .filter(name -> !base.contains(name) || (ours.contains(name) && theirs.contains(name)))
                .toList();
    }
}

package dev.strayd.sync;

import dev.strayd.notes.SyncedContent;
import dev.strayd.text.Merge;
import dev.strayd.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges this device's text and labels of a note with another device's. */
final class NoteMerge {
    private NoteMerge() {}

    /** Returns the merged content, or empty if the two sides' edits overlap. */
    static Optional<SyncedContent> of(Optional<SyncedContent> ancestor, SyncedContent ours, RemoteNote theirs) {
        return mergeText(ancestor.map(SyncedContent::text).orElse(null), ours.text(), theirs)
                .map(text -> withMergedLabels(text, ancestor, ours, theirs.body()));
    }

    /** Joins a text with merged labels. Each side's additions and removals count, and of two new aliases ours wins. */
    static SyncedContent withMergedLabels(
            String text, Optional<SyncedContent> ancestor, SyncedContent ours, SyncedContent theirs) {
        SyncedContent base = ancestor.orElse(new SyncedContent("", List.of(), List.of(), null));
        return new SyncedContent(
                text,
                mergeNames(base.tags(), ours.tags(), theirs.tags()),
                mergeNames(base.workspaces(), ours.workspaces(), theirs.workspaces()),
                Objects.equals(ours.alias(), base.alias()) ? theirs.alias() : ours.alias());
    }

    /** Converts a text to the line endings of {@code model}, so that they do not count as a change to every line. */
    static String withLineEndingsOf(String model, String text) {
        String ending = Text.lineEnding(model);
        return Text.lineEnding(text).equals(ending) ? text : text.replaceAll("\\r\\n?|\\n", ending);
    }

    /** Merges two texts by lines. Without a base, ours gives way only if the other device has had that text before. */
    private static Optional<String> mergeText(@Nullable String base, String ours, RemoteNote edition) {
        String theirs = edition.body().text();
        if (theirs.equals(ours) || theirs.equals(base)) {
            return Optional.of(ours);
        }
        boolean oursIsOlder = base == null
                ? edition.earlier().stream().anyMatch(version -> version.text().equals(ours))
                : base.equals(ours);
        String converted = withLineEndingsOf(ours, theirs);
        if (oursIsOlder || converted.equals(ours)) {
            return Optional.of(theirs);
        }
        return base != null
                        && Merge.of(withLineEndingsOf(ours, base), ours, converted) instanceof Merge.CleanMerge clean
                ? Optional.of(clean.text())
                : Optional.empty();
    }

    private static List<String> mergeNames(List<String> base, List<String> ours, List<String> theirs) {
        return Stream.concat(theirs.stream(), ours.stream())
                .distinct()
                .filter(name -> !base.contains(name) || (ours.contains(name) && theirs.contains(name)))
                .toList();
    }
}

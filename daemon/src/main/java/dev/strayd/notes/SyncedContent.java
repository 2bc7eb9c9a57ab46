package dev.strayd.notes;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What of a note is the same on every device: its text without the metadata, and its labels. */
public record SyncedContent(
        String text,
        List<String> tags,
        List<String> workspaces,
        @Nullable String alias) {
    public SyncedContent {
        requireNonNull(text);
        tags = List.copyOf(tags);
        workspaces = List.copyOf(workspaces);
    }

    public SyncedContent with(String otherText) {
        return new SyncedContent(otherText, tags, workspaces, alias);
    }

    Labels labels(boolean pinned) {
        return Labels.NONE.adding(tags, workspaces, alias, true).pinned(pinned);
    }
}

package dev.strayd.notes;

import static java.util.Objects.requireNonNull;

import dev.strayd.notes.metadata.Labels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What sync keeps the same on every device: a note's text without metadata, and its labels. It is sent as JSON. */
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

    Labels labels(boolean pinned) {
        return Labels.NONE.adding(tags, workspaces, alias, true).withPin(pinned);
    }
}

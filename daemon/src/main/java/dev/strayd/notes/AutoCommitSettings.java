package dev.strayd.notes;

import org.jspecify.annotations.Nullable;

/** The {@code [sync]} table of a {@code strayfiles.toml}: whether to commit saved notes, and where to push them. */
public record AutoCommitSettings(
        boolean enabled, String message, @Nullable String remote) {}

package dev.strayd.spec;

import java.util.List;

/** Counts and top lists of the registered paths and their tags. */
public record PathStats(
        int totalDirectories, int totalTags, List<Tag> topTags, List<TaggedPath> recent, List<TaggedPath> mostUsed) {}

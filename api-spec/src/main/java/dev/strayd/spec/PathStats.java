package dev.strayd.spec;

import java.util.List;

/** The registered paths in figures. */
public record PathStats(
        int totalDirectories, int totalTags, List<Tag> topTags, List<TaggedPath> recent, List<TaggedPath> mostUsed) {}

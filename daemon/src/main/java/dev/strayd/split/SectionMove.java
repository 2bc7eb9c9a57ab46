package dev.strayd.split;

import dev.strayd.spec.Split;
import java.nio.file.Path;

/**
 * A unit that leaves the file.
 *
 * @param header what its new file needs above it, as a rule or a skill
 * @param pointer the line that takes its place
 */
record SectionMove(MovableSection section, Split.Fate fate, Path destination, String header, String pointer) {}

package dev.strayd.split;

import dev.strayd.spec.Split;
import java.nio.file.Path;

/**
 * A section that leaves the file.
 *
 * @param header the front matter that its new file needs, as a rule or a skill
 * @param pointer the line that takes the section's place
 */
record SectionMove(MovableSection section, Split.Fate fate, Path destination, String header, String pointer) {}

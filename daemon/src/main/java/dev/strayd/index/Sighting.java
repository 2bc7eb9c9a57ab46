package dev.strayd.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What one batch of hints came to.
 *
 * @param folders all that were gone through
 * @param edited the projects in which an indexed file came, went or changed
 * @param stirred those in which anything may have
 */
public record Sighting(List<String> folders, Set<Path> edited, Set<Path> stirred) {
    static Sighting empty() {
        return new Sighting(new ArrayList<>(), new HashSet<>(), new HashSet<>());
    }
}

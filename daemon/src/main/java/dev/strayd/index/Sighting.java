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
 * @param spots the files and folders at or under which an indexed file came, went or may have changed
 * @param strayfiles the {@code strayfiles.toml} files that were met
 */
public record Sighting(
        List<String> folders, Set<Path> edited, Set<Path> stirred, Set<Path> spots, Set<Path> strayfiles) {
    public static final String STRAYFILE = "strayfiles.toml";

    static Sighting empty() {
        return new Sighting(new ArrayList<>(), new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
    }
}

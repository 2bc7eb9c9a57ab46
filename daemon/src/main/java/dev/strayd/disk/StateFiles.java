package dev.strayd.disk;

import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.Objects;

/** The locations of the daemon's own state, which is never indexed, served or mirrored. */
public record StateFiles(Path state, Path database) {
    public static StateFiles of(Places places) {
        return new StateFiles(RealPaths.ofDirectory(places.state()), RealPaths.ofDirectory(places.database()));
    }

    /** Returns whether a path is part of the daemon's state. The path must be resolved by {@link RealPaths}. */
    public boolean contains(Path real) {
        if (real.startsWith(state) || real.equals(database)) {
            return true;
        }
        // Files named after the database are state too: its write-ahead log, its lock and its backup copies.
        String name = real.toString();
        return Objects.equals(real.getParent(), database.getParent())
                && (name.startsWith(database + "-") || name.startsWith(database + "."));
    }

    public void requireOutside(Path real) {
        if (contains(real)) {
            throw ProblemException.badInput(
                    "state_folder",
                    real + " is part of strayd's own state, which is never served or mirrored",
                    "Choose a path outside " + state + ".");
        }
    }
}

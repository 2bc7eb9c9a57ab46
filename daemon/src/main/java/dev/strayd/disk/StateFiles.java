package dev.strayd.disk;

import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.Objects;

/** The daemon's state, which is never indexed, served or mirrored. */
public record StateFiles(Path state, Path database) {
    public static StateFiles of(Places places) {
        return new StateFiles(RealPaths.ofDirectory(places.state()), RealPaths.ofDirectory(places.database()));
    }

    /** Takes a path from {@link RealPaths}. */
    public boolean contains(Path real) {
        if (real.startsWith(state) || real.equals(database)) {
            return true;
        }
        // The write-ahead log, the lock and the copies taken before a migration.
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

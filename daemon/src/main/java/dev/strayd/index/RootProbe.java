package dev.strayd.index;

import dev.strayd.disk.MountPoints;
import dev.strayd.disk.TimedPathProbe;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Asks whether roots and the mounts in them answer. All roots share one worker, which a hung mount would stop. */
final class RootProbe {
    static final RootAvailability.Absent NO_ANSWER = new RootAvailability.Absent("its disk does not answer");

    /** Long enough for most disks to wake up. The worker waits this long once for each mount that hangs. */
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final TimedPathProbe probe = new TimedPathProbe(TIMEOUT);

    RootAvailability availabilityOf(RootStore.RootRow root) {
        return probe.ask(List.of(root.path()), path -> Optional.of(RootAvailability.of(path, root.device())))
                .get(0)
                .orElse(NO_ANSWER);
    }

    /** Returns a test for one scan, which is false for a mount point that does not answer when it is opened. */
    Predicate<Path> answering() {
        Set<Path> mounts = Set.copyOf(MountPoints.read().points());
        return directory -> !mounts.contains(directory)
                || probe.ask(List.of(directory), RootProbe::opens).get(0).isPresent();
    }

    private static Optional<Boolean> opens(Path directory) {
        try (DirectoryStream<Path> unused = Files.newDirectoryStream(directory)) {
            return Optional.of(true);
        } catch (IOException e) {
            return Optional.of(false);
        }
    }
}

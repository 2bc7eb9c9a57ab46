package dev.strayd.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import dev.strayd.disk.Digest;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.WorkTree;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Chooses where a write's temporary file goes. Outside Git it is a sibling. Inside a work tree Git would list a sibling,
 * and {@code git add -A} would stage it, so it goes into the Git directory, where it also gets the project's group and
 * security label. The state folder serves a work tree that is on another mount than its Git directory. A linked
 * tree uses the shared Git directory, because a file in its own would make {@code git worktree remove} fail.
 */
final class StagingPlaces {
    private final Path state;

    StagingPlaces(Path state) {
        this.state = state;
    }

    Path temporaryFor(Path file) {
        List<Path> places = allFor(file);
        Path sibling = places.get(places.size() - 1);
        return places.stream()
                .filter(place -> place.equals(sibling) || canRename(place, file))
                .findFirst()
                .orElseThrow();
    }

    /** Returns every path that the temporary file may have, the best first, so that recovery can find a leftover. */
    List<Path> allFor(Path file) {
        String name = ".strayd-"
                + Digest.of((state + "\0" + file).getBytes(UTF_8)).hex().substring(0, 12) + ".tmp";
        return WorkTree.containing(file)
                .map(tree ->
                        List.of(tree.commonDirectory().resolve(name), state.resolve(name), file.resolveSibling(name)))
                .orElse(List.of(file.resolveSibling(name)));
    }

    private static boolean canRename(Path temporary, Path file) {
        Path from = requireNonNull(temporary.getParent());
        Path to = RealPaths.upwardsFrom(requireNonNull(file.getParent()))
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow();
        try {
            return Files.isWritable(from)
                    && Files.getAttribute(from, "unix:dev").equals(Files.getAttribute(to, "unix:dev"))
                    && areOnOneMount(from, to);
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * Whether a rename can lead from one folder to the other, which two bind mounts of one disk do not allow. This asks to
     * rename a file that does not exist, because the kernel compares the mounts before it looks for the file.
     */
    private static boolean areOnOneMount(Path from, Path to) throws IOException {
        String unused =
                ".strayd-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        try {
            Files.move(from.resolve(unused), to.resolve(unused), ATOMIC_MOVE);
            return true;
        } catch (NoSuchFileException e) {
            return true;
        } catch (AtomicMoveNotSupportedException e) {
            return false;
        }
    }
}

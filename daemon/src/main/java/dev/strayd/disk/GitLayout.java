package dev.strayd.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Where Git keeps a work tree's own ignore file. */
public final class GitLayout {
    private static final int MAX_POINTER_BYTES = 8192;

    private GitLayout() {}

    public static boolean isWorkTree(Path directory) {
        return Files.exists(directory.resolve(".git"), NOFOLLOW_LINKS);
    }

    /** In a submodule or a linked work tree {@code .git} is a file that points on, and the latter shares its main tree's. */
    public static Path excludeFile(Path workTree) {
        Path dotGit = workTree.resolve(".git");
        if (Files.isDirectory(dotGit)) {
            return dotGit.resolve("info/exclude");
        }
        Path gitDirectory = follow(dotGit, "gitdir:", workTree).orElse(dotGit);
        return follow(gitDirectory.resolve("commondir"), "", gitDirectory)
                .orElse(gitDirectory)
                .resolve("info/exclude");
    }

    private static Optional<Path> follow(Path pointer, String prefix, Path base) {
        try {
            return Snapshot.of(pointer, MAX_POINTER_BYTES)
                    .map(file -> new String(file.bytes(), UTF_8).strip())
                    .filter(text -> text.startsWith(prefix))
                    .map(text -> RealPaths.ofDirectory(
                            base.resolve(text.substring(prefix.length()).strip())));
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}

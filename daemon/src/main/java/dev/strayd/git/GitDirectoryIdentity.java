package dev.strayd.git;

import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.FileStat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells a repository or linked work tree from another one that is made at the same path later. */
public final class GitDirectoryIdentity {
    private GitDirectoryIdentity() {}

    /** Returns a text that stays the same for as long as this Git directory exists; empty if there is none. */
    public static Optional<String> of(Path gitDirectory) {
        return DirectoryIdentity.of(gitDirectory).map(DirectoryIdentity::text).or(() -> byFirstFiles(gitDirectory));
    }

    /** Serves a file system that records no creation time, with the time of a file that Git writes only once. */
    static Optional<String> byFirstFiles(Path gitDirectory) {
        if (!Files.isDirectory(gitDirectory)) {
            return Optional.empty();
        }
        return Optional.of(Stream.of("commondir", "description")
                .flatMap(name -> FileStat.statOrEmpty(gitDirectory.resolve(name)).stream())
                .map(stat -> stat.modified().toString())
                .findFirst()
                .orElse("unknown"));
    }
}

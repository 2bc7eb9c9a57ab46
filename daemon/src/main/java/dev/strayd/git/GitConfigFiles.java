package dev.strayd.git;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/** Reads Git's configuration files with JGit. */
final class GitConfigFiles {
    private static final int MAX_BYTES = 1 << 20;

    private GitConfigFiles() {}

    /** Parses one file, without those that it includes. A missing or broken file has no settings. */
    static Config parse(Path file) {
        var config = new Config();
        try {
            config.fromText(FileSnapshot.of(RealPaths.ofDirectory(file), MAX_BYTES)
                    .flatMap(found -> Text.read(found.bytes()))
                    .orElse(""));
            return config;
        } catch (IOException | ConfigInvalidException e) {
            return new Config();
        }
    }
}

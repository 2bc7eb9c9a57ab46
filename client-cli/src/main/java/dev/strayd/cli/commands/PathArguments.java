package dev.strayd.cli.commands;

import dev.strayd.cli.commands.Command.Argument;
import dev.strayd.spec.Places;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.TypeConversionException;

/** Turns the paths that a user types into the absolute paths that the API takes. */
public final class PathArguments {
    private PathArguments() {}

    /**
     * Resolves a word against the working directory. The result is not normalised, because {@code link/..} is not the
     * folder that holds the link; the daemon resolves that through the file system.
     */
    public static Path absolute(String word) {
        if (word.isEmpty() || word.indexOf('\uFFFD') >= 0) {
            throw new TypeConversionException(word.isEmpty() ? "the path is empty" : "the path is not valid UTF-8");
        }
        if (isWorkingDirectoryDeleted() && !word.startsWith("/")) {
            throw new TypeConversionException("the working directory is deleted, so '" + word + "' leads nowhere");
        }
        return Path.of(word.equals(".") ? "" : word).toAbsolutePath();
    }

    /** Returns an absolute path, expanding a leading {@code ~} that the shell left alone, as doma does. */
    public static Path directory(String word) {
        boolean fromHome = (word + "/").startsWith("~/");
        return absolute(fromHome ? Places.from(System.getenv()).home() + word.substring(1) : word);
    }

    static Path file(String word) {
        if (word.endsWith("/")) {
            throw new TypeConversionException("'" + word + "' is a directory; name the file");
        }
        return absolute(word);
    }

    public static Path workingDirectory() {
        return absolute(".");
    }

    public static Path orWorkingDirectory(Argument<Path> argument) {
        return argument.given().orElseGet(PathArguments::workingDirectory);
    }

    /**
     * Returns whether the user's working directory is deleted. No JVM starts in a deleted directory, so the launcher
     * changes to {@code /} and reports the fact in a system property.
     */
    public static boolean isWorkingDirectoryDeleted() {
        return Boolean.getBoolean("strayctl.cwdDeleted");
    }

    /** Resolves links and {@code ..} in a path's parent folders, since the routes for notes refuse {@code ..}. */
    public static Path resolveParents(Path path) {
        for (Path parent = path.getParent(); parent != null; parent = parent.getParent()) {
            try {
                Path rest = path.subpath(parent.getNameCount(), path.getNameCount());
                return parent.toRealPath().resolve(rest).normalize();
            } catch (IOException e) {
                // This folder does not exist, so its name is kept as typed and its parent is tried.
            }
        }
        return path;
    }
}

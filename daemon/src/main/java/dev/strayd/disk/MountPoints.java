package dev.strayd.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingInt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The system's mount points, read from Linux's list without accessing any of the mounts. */
public record MountPoints(List<Path> points) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3})");

    /** Reads the mount points from {@code /proc}. On a system without that list, the result has none. */
    public static MountPoints read() {
        return new MountPoints(ofType(type -> true));
    }

    /** Returns the mount points of some types of file system, such as {@code nfs4}. */
    public static List<Path> ofType(Predicate<String> wanted) {
        try {
            return new String(Files.readAllBytes(Path.of("/proc/self/mounts")), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .filter(fields -> wanted.test(fields[2]))
                    .map(fields -> Path.of(unescaped(fields[1])))
                    .toList();
        } catch (IOException | InvalidPathException e) {
            return List.of();
        }
    }

    /** Returns the innermost mount point that contains the path, ignoring the root mount {@code /}. */
    Optional<Path> containing(Path path) {
        return points.stream()
                .filter(point -> point.getNameCount() > 0 && path.startsWith(point))
                .max(comparingInt(Path::getNameCount));
    }

    private static String unescaped(String field) {
        return ESCAPE.matcher(field)
                .replaceAll(octal -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(octal.group(1), 8))));
    }
}

package dev.strayd.notes;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.GlobDialect;
import dev.strayd.disk.RealPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One entry of a {@code strayfiles.toml} that chooses files: a file, a directory or a glob.
 *
 * @param top the part before any wildcard, with its links resolved
 * @param rest the glob below that; empty if there is none
 */
record TrackingPattern(String written, Path top, String rest, Predicate<Path> glob) {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    /** Empty if it names a variable that the daemon does not have, or cannot be a path. */
    static Optional<TrackingPattern> of(String written, Path base, Map<String, String> variables) {
        if (VARIABLE.matcher(written).results().anyMatch(name -> !variables.containsKey(name.group(1)))
                || written.isBlank()) {
            return Optional.empty();
        }
        String text = VARIABLE.matcher(written.replaceFirst("^~(?=/|$)", "\\${HOME}"))
                .replaceAll(name -> Matcher.quoteReplacement(String.valueOf(variables.get(name.group(1)))));
        Matcher wildcard = WILDCARD.matcher(text);
        int split = wildcard.find() ? text.lastIndexOf('/', wildcard.start()) + 1 : text.length();
        String rest = text.substring(split);
        return CachedFileSystem.resolve(base, text.substring(0, split)).map(given -> {
            Path top = rest.isEmpty() && !Files.isDirectory(given) ? RealPaths.of(given) : RealPaths.ofDirectory(given);
            return new TrackingPattern(
                    written,
                    top,
                    rest,
                    rest.isEmpty() ? file -> true : GlobDialect.ANCHORED.matcher(List.of(rest, rest + "/**"), top));
        });
    }

    /** Also where the name only looks like a glob, as {@code [draft] plan.md} does. */
    boolean names(Path file) {
        return file.startsWith(top) && top.relativize(file).toString().equals(rest);
    }

    boolean selects(Path file) {
        return file.startsWith(top) && (names(file) || glob.test(file));
    }
}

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
 * @param top the path before the first wildcard, with its links resolved
 * @param rest the glob below {@code top}, or an empty string if the entry has no wildcard
 */
record TrackingPattern(String written, Path top, String rest, Predicate<Path> glob) {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    /** Parses an entry relative to {@code base}. Returns empty if it uses an unknown variable or is not a path. */
    static Optional<TrackingPattern> of(String written, Path base, Map<String, String> variables) {
        if (VARIABLE.matcher(written).results().anyMatch(name -> !variables.containsKey(name.group(1)))
                || written.isBlank()) {
            return Optional.empty();
        }
        String text = VARIABLE.matcher(written.replaceFirst("^~(?=/|$)", "\\${HOME}"))
                .replaceAll(name -> Matcher.quoteReplacement(String.valueOf(variables.get(name.group(1)))));
        Matcher wildcard = WILDCARD.matcher(text);
        // What exists under exactly this name, such as a folder called [id], is not a glob.
        int literal = text.length();
        while (literal > 0 && !exists(base, text.substring(0, literal))) {
            literal = text.lastIndexOf('/', literal - 1);
        }
        int split = wildcard.find(Math.max(literal, 0)) ? text.lastIndexOf('/', wildcard.start()) + 1 : text.length();
        String rest = text.substring(split);
        return CachedFileSystem.resolve(base, text.substring(0, split)).map(given -> {
            Path top = rest.isEmpty() && !Files.isDirectory(given) ? RealPaths.of(given) : RealPaths.ofDirectory(given);
            Predicate<Path> glob =
                    rest.isEmpty() ? file -> true : GlobDialect.ANCHORED.matcher(List.of(rest, rest + "/**"), top);
            return new TrackingPattern(written, top, rest, glob);
        });
    }

    /** Returns whether the entry is exactly this file's path, even one that looks like a glob: {@code [draft] a.md}. */
    boolean names(Path file) {
        return file.startsWith(top) && top.relativize(file).toString().equals(rest);
    }

    private static boolean exists(Path base, String name) {
        return CachedFileSystem.resolve(base, name).filter(Files::exists).isPresent();
    }

    boolean selects(Path file) {
        return file.startsWith(top) && (names(file) || glob.test(file));
    }
}

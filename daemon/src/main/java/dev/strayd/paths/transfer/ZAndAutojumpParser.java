package dev.strayd.paths.transfer;

import dev.strayd.paths.ExpiringTags;
import dev.strayd.paths.PathRow;
import dev.strayd.spec.PathImport;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The text files of z (and of zsh-z, z.lua and fasd) and of autojump. */
final class ZAndAutojumpParser {
    private static final String NUMBER = "(\\d+(?:[.,]\\d*)?(?:[eE][-+]?\\d+)?)";
    /** A path may hold a bar, so the last two count. */
    private static final Pattern Z = Pattern.compile("(?s)(.*)\\|" + NUMBER + "\\|(\\d{1,18})\\s*");

    private static final Pattern AUTOJUMP = Pattern.compile("(?s)" + NUMBER + "\t(.*)");
    /** Every time since 1973 has at least this many digits. */
    private static final int WHOLE_TIME = 9;

    private ZAndAutojumpParser() {}

    static Optional<PathImport.Tool> toolOf(String text) {
        return text.lines()
                .flatMap(line -> AUTOJUMP.matcher(line).matches()
                        ? Stream.of(PathImport.Tool.AUTOJUMP)
                        : Z.matcher(line).matches() ? Stream.of(PathImport.Tool.Z) : Stream.empty())
                .findFirst();
    }

    static void readZ(String text, ImportedPaths imported) {
        long lastLine = text.endsWith("\n") ? 0 : text.lines().count();
        read(text, Z, "path|rank|time", imported, (fields, line) -> {
            boolean othersAreWhole = line == lastLine
                    && !imported.paths.isEmpty()
                    && imported.paths.stream()
                            .allMatch(other -> other.frecency()
                                    .last()
                                    .filter(time ->
                                            Long.toString(time.getEpochSecond()).length() >= WHOLE_TIME)
                                    .isPresent());
            if (othersAreWhole && fields.group(3).length() < WHOLE_TIME) {
                throw new ImportedPaths.BadEntry("the file is cut off in the middle of a time");
            }
            imported.add(fields.group(1), number(fields.group(2)), Long.parseLong(fields.group(3)));
        });
    }

    /** autojump's weight is 10 times the square root of the visits, so this gives them back, and keeps the order. */
    static void readAutojump(String text, ImportedPaths imported, Predicate<Path> exists) {
        long lastLine = text.endsWith("\n") ? 0 : text.lines().count();
        read(text, AUTOJUMP, "a weight, a tab and a path", imported, (fields, line) -> {
            PathRow entry = imported.entry(
                    null, fields.group(2), ExpiringTags.NONE, 0, Math.pow(number(fields.group(1)) / 10, 2), 0);
            if (line == lastLine
                    && !exists.test(entry.path())
                    && imported.paths.stream().anyMatch(other -> exists.test(other.path()))) {
                throw new ImportedPaths.BadEntry(
                        "the file seems cut off: it ends without a line break, in a path that does not exist");
            }
            imported.paths.add(entry);
        });
    }

    private static void read(
            String text, Pattern form, String expected, ImportedPaths imported, ObjIntConsumer<Matcher> entry) {
        List<String> lines = text.lines().toList();
        IntStream.rangeClosed(1, lines.size())
                .filter(line -> !lines.get(line - 1).isBlank())
                .forEach(line -> imported.attempt("line " + line, () -> {
                    Matcher fields = form.matcher(lines.get(line - 1));
                    if (!fields.matches()) {
                        throw new ImportedPaths.BadEntry("it is not " + expected);
                    }
                    entry.accept(fields, line);
                }));
    }

    /** z has awk print its ranks, with a decimal comma in some locales. */
    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }
}

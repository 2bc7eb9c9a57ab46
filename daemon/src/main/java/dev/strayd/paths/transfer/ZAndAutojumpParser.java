package dev.strayd.paths.transfer;

import dev.strayd.paths.PathRow;
import dev.strayd.paths.transfer.ImportedPaths.BadEntryException;
import dev.strayd.spec.PathImport.Tool;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the text files of autojump and of z, whose format zsh-z, z.lua and fasd share. */
final class ZAndAutojumpParser {
    private static final String NUMBER = "(\\d+(?:[.,]\\d*)?(?:[eE][-+]?\\d+)?)";

    /** Matches z's {@code path|rank|time}. Paths may contain {@code |}, so the line is split at the last two. */
    private static final Pattern Z = Pattern.compile("(?s)(.*)\\|" + NUMBER + "\\|(\\d{1,18})\\s*");

    private static final Pattern AUTOJUMP = Pattern.compile("(?s)" + NUMBER + "\t(.*)");

    /** Every Unix time since 1973 has at least this many digits, so a shorter time suggests a truncated file. */
    private static final int MIN_TIME_DIGITS = 9;

    private ZAndAutojumpParser() {}

    static Optional<Tool> toolOf(String text) {
        return text.lines()
                .filter(AUTOJUMP.asMatchPredicate().or(Z.asMatchPredicate()))
                .findFirst()
                .map(line -> AUTOJUMP.matcher(line).matches() ? Tool.AUTOJUMP : Tool.Z);
    }

    static void readZ(String text, ImportedPaths imported) {
        read(text, Z, "path|rank|time", imported, (fields, unterminated) -> {
            boolean suspect = unterminated && fields.group(3).length() < MIN_TIME_DIGITS && !imported.paths.isEmpty();
            if (suspect && imported.paths.stream().allMatch(ZAndAutojumpParser::hasFullTime)) {
                throw new BadEntryException("the file is cut off in the middle of a time");
            }
            return imported.toRow(fields.group(1), parseRank(fields.group(2)), Long.parseLong(fields.group(3)));
        });
    }

    /** Reads autojump's file, turning each weight, which is 10 times the square root of the visits, into visits. */
    static void readAutojump(String text, ImportedPaths imported, Predicate<Path> exists) {
        read(text, AUTOJUMP, "a weight, a tab and a path", imported, (fields, unterminated) -> {
            PathRow row = imported.toRow(fields.group(2), Math.pow(parseRank(fields.group(1)) / 10, 2), 0);
            boolean suspect = unterminated && !exists.test(row.path());
            if (suspect && imported.paths.stream().map(PathRow::path).anyMatch(exists)) {
                throw new BadEntryException(
                        "the file seems cut off: it ends without a line break, in a path that does not exist");
            }
            return row;
        });
    }

    /** Imports each line with {@code toRow}, which gets the line's fields and whether the line lacks a line break. */
    private static void read(
            String text,
            Pattern syntax,
            String expected,
            ImportedPaths imported,
            BiFunction<Matcher, Boolean, PathRow> toRow) {
        long unterminatedLine = text.endsWith("\n") ? 0 : text.lines().count();
        ImportedPaths.forEachLine(
                text,
                (line, number) -> imported.addPath("line " + number, () -> {
                    Matcher fields = syntax.matcher(line);
                    if (!fields.matches()) {
                        throw new BadEntryException("it is not " + expected);
                    }
                    return toRow.apply(fields, number == unterminatedLine);
                }));
    }

    private static boolean hasFullTime(PathRow row) {
        long seconds = row.frecency().lastUsed().map(Instant::getEpochSecond).orElse(0L);
        return Long.toString(seconds).length() >= MIN_TIME_DIGITS;
    }

    /** Parses a rank or a weight. z prints ranks with awk, which uses a decimal comma in some locales. */
    private static double parseRank(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }
}

package dev.strayd.paths;

import dev.strayd.spec.ProblemException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses durations as a user types them: one number and one unit, such as {@code 30m}. */
public final class Durations {
    private static final Pattern SYNTAX = Pattern.compile("(\\d+)([smhdw])", Pattern.CASE_INSENSITIVE);
    private static final Duration LONGEST = Duration.ofDays(100 * 365);

    private Durations() {}

    public static Duration parse(String typed) {
        Matcher parts = SYNTAX.matcher(typed.strip());
        if (!parts.matches()) {
            throw invalid(typed, "is not one whole number and one unit");
        }
        ChronoUnit unit = switch (parts.group(2).toLowerCase(Locale.ROOT)) {
            case "s" -> ChronoUnit.SECONDS;
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            case "d" -> ChronoUnit.DAYS;
            default -> ChronoUnit.WEEKS;
        };
        double count = Double.parseDouble(parts.group(1));
        if (count == 0 || count * unit.getDuration().toSeconds() > LONGEST.toSeconds()) {
            throw invalid(typed, count == 0 ? "is zero" : "is over 100 years");
        }
        return unit.getDuration().multipliedBy((long) count);
    }

    private static ProblemException invalid(String typed, String why) {
        return ProblemException.badInput(
                "bad_duration", "the duration '" + typed + "' " + why, "Write it as 90s, 30m, 12h, 7d or 2w.");
    }
}

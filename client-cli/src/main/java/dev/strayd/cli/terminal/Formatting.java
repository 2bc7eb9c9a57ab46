package dev.strayd.cli.terminal;

import dev.strayd.spec.ShellWords;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Formats numbers, times, paths and untrusted text for printing. */
public final class Formatting {
    private Formatting() {}

    public static String number(long value) {
        var digits = new StringBuilder(Long.toString(value));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }

    public static String size(long bytes) {
        if (bytes < 1000) {
            return bytes + " B";
        }
        boolean mega = bytes >= 999_950;
        return oneDecimal(bytes / (mega ? 1_000_000.0 : 1000.0)) + (mega ? " MB" : " kB");
    }

    public static String ago(@Nullable Instant time, Instant now) {
        if (time == null) {
            return "never";
        }
        long seconds = Duration.between(time, now).toSeconds();
        if (seconds < 60) {
            return seconds < 5 ? "just now" : seconds + " s ago";
        }
        return seconds < 3600
                ? seconds / 60 + " min ago"
                : seconds < 2 * 86_400 ? seconds / 3600 + " h ago" : seconds / 86_400 + " days ago";
    }

    /** Returns the time until {@code end} in its largest unit, rounded down, such as "3d", or else "expired". */
    public static String timeLeft(Instant end, Instant now) {
        long seconds = Duration.between(now, end).toSeconds();
        if (!end.isAfter(now)) {
            return "expired";
        }
        if (seconds < 3600) {
            return seconds < 60 ? seconds + "s" : seconds / 60 + "m";
        }
        return seconds < 86_400
                ? seconds / 3600 + "h"
                : seconds < 604_800 ? seconds / 86_400 + "d" : seconds / 604_800 + "w";
    }

    public static String oneDecimal(double value) {
        long tenths = Math.round(value * 10);
        return tenths / 10 + "." + tenths % 10;
    }

    /** Escapes line breaks, control characters and direction overrides, so that a terminal shows them as text. */
    public static String printable(String text) {
        var shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean reorders = (c >= '\u202a' && c <= '\u202e') || (c >= '\u2066' && c <= '\u2069');
            if (c == '\n' || c == '\r') {
                shown.append(c == '\n' ? "\\n" : "\\r");
            } else if ((Character.isISOControl(c) && c != '\t') || reorders) {
                shown.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** Quotes a text as one shell word, for a command that the user may paste. */
    public static String shellWord(String text) {
        boolean fromHome = text.startsWith("~/");
        String rest = fromHome ? text.substring(2) : text;
        return (fromHome ? "~/" : "") + ShellWords.of(rest);
    }

    /** Returns a path with {@code ~} in place of the home folder. */
    public static String path(Path path, Path home) {
        return home.getNameCount() > 0 && path.startsWith(home)
                ? "~" + path.toString().substring(home.toString().length())
                : path.toString();
    }
}

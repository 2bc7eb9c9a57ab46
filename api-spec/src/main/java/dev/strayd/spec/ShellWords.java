package dev.strayd.spec;

/** Quotes texts for the commands that messages suggest, which the user may paste into a shell. */
public final class ShellWords {
    private ShellWords() {}

    /** Returns the text as one word of a shell, quoted if it needs that. */
    public static String of(String text) {
        boolean plain = text.chars().allMatch(c -> Character.isLetterOrDigit(c) || "/._-+,:@".indexOf(c) >= 0);
        return plain ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}

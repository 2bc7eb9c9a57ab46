package dev.strayd.disk;

import java.util.Locale;

/** Extracts parts of file names. */
public final class FileNames {
    private FileNames() {}

    /** Returns what follows the name's last dot, in lower case, or an empty string if it has no dot. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}

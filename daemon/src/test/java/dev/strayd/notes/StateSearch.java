package dev.strayd.notes;

import dev.strayd.Home;
import java.util.List;

/** Searches the raw bytes of a test daemon's state folder. */
public final class StateSearch {
    private StateSearch() {}

    /** Returns the names of the files that have a word anywhere, even in a free page or the write-ahead log. */
    public static List<String> filesWith(Home home, String word) {
        return home.sh("cd .strayd; grep -rlaF -D skip \"$1\" . || true", word)
                .lines()
                .toList();
    }
}

package dev.strayd.context;

import java.util.List;
import java.util.Optional;

/** How one agent recognises the words, such as {@code @docs/style.md}, that make it load another file. */
public interface ImportSyntax {
    /** No file system has longer paths in practice, so a longer word is never looked up. */
    int MAX_PATH = 1024;

    List<Import> importsIn(TextFile file);

    /** Returns how an import spells a file name that has spaces, or empty if this syntax cannot. */
    default Optional<String> escapeSpaces(String name) {
        return Optional.empty();
    }
}

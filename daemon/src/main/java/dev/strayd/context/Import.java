package dev.strayd.context;

import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A word in a file that makes an agent load another file.
 *
 * @param span the word's position, including its {@code @}
 * @param incidental whether only a quirk of the agent's parser found it, so that the writer did not mean it
 */
public record Import(TextFile from, Span span, String target, boolean incidental) {
    private static final Pattern KNOWN_ENDING = Pattern.compile(
            "(?i).*\\w\\.(md|mdx|mdc|markdown|txt|rst|json|ya?ml|toml|[cm]?[jt]sx?|py|rb|go|rs|java|kt|sh|sql)");

    private static final Pattern PACKAGE = Pattern.compile("[\\w-]+(/[\\w.-]+)?\\.[cm]?js");

    int line() {
        return from.lineAt(span.start());
    }

    /** Returns the target without any punctuation at its end. */
    public String bare() {
        return withoutPunctuation(target);
    }

    public static String withoutPunctuation(String word) {
        int end = word.length();
        while (end > 0 && ".,:;)!?".indexOf(word.charAt(end - 1)) >= 0) {
            end--;
        }
        return word.substring(0, end);
    }

    /** Whether the word looks like a file's path, as opposed to a person, a package or an annotation. */
    public boolean isPathShaped(CachedFileSystem disk) {
        String bare = bare();
        Optional<Path> firstName = CachedFileSystem.resolve(from.folder(), bare.split("/", 2)[0]);
        boolean inFolder = bare.contains("/")
                && !bare.startsWith("/")
                && firstName.filter(disk::isDirectory).isPresent();
        boolean alone =
                from.textAround(span.start()).strip().replaceFirst("^[-*] ", "").equals("@" + target);
        return bare.matches("(\\.{1,2}|~)/.*")
                || (inFolder && (alone || bare.endsWith("/")))
                || (KNOWN_ENDING.matcher(bare).matches()
                        && (inFolder || alone || !PACKAGE.matcher(bare).matches()));
    }

    /** Whether the writer meant a file: the word looks like a path, names a file, or starts a name that has a space. */
    public boolean isMeant(CachedFileSystem disk, AgentLaunch launch) {
        if (incidental || isPathShaped(disk)) {
            return !incidental;
        }
        Path path = launch.expand(from.folder(), bare()).orElse(null);
        return path != null
                && path.getParent() != null
                && (disk.isFile(path)
                        || disk.list(path.getParent()).stream()
                                .anyMatch(other -> other.toString().startsWith(path + " ")));
    }
}

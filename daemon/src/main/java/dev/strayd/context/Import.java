package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import dev.strayd.text.Span;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a file names another for an agent to load.
 *
 * @param span of the word, with its {@code @}
 * @param target as the agent reads it
 * @param incidental found only by a quirk of the agent's, so that nobody meant it unless the target exists
 */
public record Import(TextFile from, Span span, String target, boolean incidental) {
    private static final Pattern KNOWN_ENDING = Pattern.compile(
            "(?i).*\\w\\.(md|mdx|mdc|markdown|txt|rst|json|ya?ml|toml|[cm]?[jt]sx?|py|rb|go|rs|java|kt|sh|sql)");

    private static final Pattern PACKAGE = Pattern.compile("[\\w-]+(/[\\w.-]+)?\\.[cm]?js");

    public int line() {
        return from.lineAt(span.start());
    }

    /** Without the punctuation after it. */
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

    /** Whether the writer meant a file, as opposed to a person, a package or an annotation. */
    public boolean isPathShaped(CachedFileSystem disk) {
        String bare = bare();
        boolean inFolder = bare.contains("/")
                && CachedFileSystem.resolve(requireNonNull(from.path().getParent()), bare.split("/", 2)[0])
                        .filter(first -> !bare.startsWith("/") && disk.isDirectory(first))
                        .isPresent();
        boolean alone =
                from.around(span.start()).strip().replaceFirst("^[-*] ", "").equals("@" + target);
        return bare.matches("(\\.{1,2}|~)/.*")
                || (inFolder && (alone || bare.endsWith("/")))
                || (KNOWN_ENDING.matcher(bare).matches()
                        && (inFolder || alone || !PACKAGE.matcher(bare).matches()));
    }

    /** The same, or it is the start of a name in its folder that has a space or no ending. */
    boolean isMeant(CachedFileSystem disk, AgentLaunch launch) {
        return !incidental
                && (isPathShaped(disk)
                        || launch.expand(requireNonNull(from.path().getParent()), bare())
                                .filter(path -> path.getParent() != null
                                        && (disk.isFile(path)
                                                || disk.list(path.getParent()).stream()
                                                        .anyMatch(other ->
                                                                other.toString().startsWith(path + " "))))
                                .isPresent());
    }

    /** What any agent takes for one. */
    public static List<Import> allIn(TextFile file) {
        return Stream.concat(ImportSyntax.ofClaude(file, 0).stream(), ImportSyntax.ofGemini(file).stream())
                .toList();
    }
}

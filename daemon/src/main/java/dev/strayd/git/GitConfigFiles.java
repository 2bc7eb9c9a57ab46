package dev.strayd.git;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Places;
import dev.strayd.text.GlobPattern;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.util.StringUtils;

/**
 * Reads Git's configuration with JGit, for scans, which cannot afford a process, and for when Git gives no answer.
 *
 * @param home the folder with the user's {@code .gitconfig}
 * @param userFolder Git's folder in the user's configuration folder
 */
public record GitConfigFiles(Optional<Path> home, Optional<Path> userFolder) {
    public static final GitConfigFiles REPOSITORY_ONLY = new GitConfigFiles(Optional.empty(), Optional.empty());

    static final String EXCLUDES_KEY = "core.excludesfile";

    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_FILES = 50;
    private static final Pattern BEFORE_SECTION = Pattern.compile("(?m)^(?=[ \\t]*+\\[)");

    public static GitConfigFiles of(Places places) {
        return of(places.home(), places.configHome());
    }

    public static GitConfigFiles of(Path home, Path configHome) {
        return new GitConfigFiles(Optional.of(home), Optional.of(configHome.resolve("git")));
    }

    /** Whether {@code core.ignoreCase} is on. */
    public boolean ignoresCase(WorkTree tree) {
        return isTrue(tree, "core.ignorecase");
    }

    /** Returns the file of patterns that the user has Git ignore in every repository. It need not exist. */
    public Optional<Path> excludesFile(WorkTree tree) {
        return excludesFile(tree, values(tree, EXCLUDES_KEY));
    }

    Optional<Path> excludesFile(WorkTree tree, List<String> settings) {
        return settings.isEmpty()
                ? userFolder.map(folder -> folder.resolve("ignore"))
                : resolve(tree.top(), settings.get(settings.size() - 1));
    }

    boolean isTrue(WorkTree tree, String key) {
        return last(tree, key)
                .map(value -> value.isEmpty() || Boolean.TRUE.equals(StringUtils.toBooleanOrNull(value)))
                .orElse(false);
    }

    Optional<String> last(WorkTree tree, String key) {
        return values(tree, key).stream().reduce((earlier, later) -> later);
    }

    /** Returns every value of a key, such as {@code remote.origin.url}, in the order in which Git reads them. */
    List<String> values(WorkTree tree, String key) {
        var values = new ArrayList<String>();
        var visited = new HashSet<Path>();
        Stream.of(
                        userFolder.map(folder -> folder.resolve("config")),
                        home.map(top -> top.resolve(".gitconfig")),
                        Optional.of(tree.commonDirectory().resolve("config")),
                        Optional.of(tree.gitDirectory().resolve("config.worktree")))
                .flatMap(Optional::stream)
                .forEach(file -> collect(tree, file, key, visited, values));
        return values;
    }

    /** Resolves a setting that is a path, in which {@code ~} stands for the home folder. */
    private Optional<Path> resolve(Path base, String value) {
        try {
            return value.startsWith("~/")
                    ? home.map(top -> top.resolve(value.substring(2)))
                    : Optional.of(base.resolve(value));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Reads one section at a time, since JGit knows no conditional includes and their place decides what wins. */
    private void collect(WorkTree tree, Path file, String key, Set<Path> visited, List<String> values) {
        if (visited.size() == MAX_FILES || !file.toFile().isFile() || !visited.add(file)) {
            return;
        }
        String[] parts = key.split("\\.", -1);
        for (String text : BEFORE_SECTION.split(textOf(file), -1)) {
            String header = text.stripLeading().toLowerCase(Locale.ROOT);
            if (header.startsWith("[include")) {
                includesIn(parse(text), tree, file)
                        .flatMap(name -> resolve(file.resolveSibling(""), name).stream())
                        .forEach(included -> collect(tree, included, key, visited, values));
            } else if (header.startsWith("[" + parts[0])) {
                for (String value : parse(text)
                        .getStringList(parts[0], parts.length > 2 ? parts[1] : null, parts[parts.length - 1])) {
                    // JGit gives null for "key =", which Git takes as false, and an empty text for a key alone.
                    values.add(requireNonNullElse(value, "false"));
                }
            }
        }
    }

    private Stream<String> includesIn(Config section, WorkTree tree, Path file) {
        Stream<String> conditional = section.getSubsections("includeIf").stream()
                .filter(condition -> holds(condition, tree, file))
                .flatMap(condition -> Stream.of(section.getStringList("includeIf", condition, "path")));
        return Stream.concat(Stream.of(section.getStringList("include", null, "path")), conditional)
                .filter(Objects::nonNull);
    }

    private boolean holds(String condition, WorkTree tree, Path file) {
        String pattern = condition.substring(condition.indexOf(':') + 1) + (condition.endsWith("/") ? "**" : "");
        if (condition.startsWith("onbranch:")) {
            return matches(
                    "ref: refs/heads/" + pattern,
                    textOf(tree.gitDirectory().resolve("HEAD")).strip());
        }
        String absolute = pattern.matches("[~.]?/.*")
                ? resolve(file.resolveSibling(""), pattern)
                        .map(path -> RealPaths.of(path).toString())
                        .orElse("")
                : "**/" + pattern;
        String directory = tree.gitDirectory().toString();
        return condition.startsWith("gitdir/i:")
                ? matches(absolute.toLowerCase(Locale.ROOT), directory.toLowerCase(Locale.ROOT))
                : condition.startsWith("gitdir:") && matches(absolute, directory);
    }

    private static boolean matches(String pattern, String text) {
        return GlobPattern.of(pattern).filter(glob -> glob.matches(text)).isPresent();
    }

    private static Config parse(String section) {
        var config = new Config();
        try {
            config.fromText(section);
            return config;
        } catch (ConfigInvalidException e) {
            return new Config();
        }
    }

    private static String textOf(Path file) {
        try {
            return FileSnapshot.of(RealPaths.ofDirectory(file), MAX_BYTES)
                    .flatMap(found -> Text.read(found.bytes()))
                    .orElse("");
        } catch (IOException e) {
            return "";
        }
    }
}

package dev.strayd.git;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.strayd.disk.RealPaths;
import dev.strayd.git.ProcessRunner.OutputParser;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.spec.Places;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Answers questions about a work tree, from any thread. It changes nothing, runs no program that a repository names,
 * and does not throw when Git is missing or a repository is broken. Paths are absolute.
 */
public final class GitQueries implements AutoCloseable {
    /** A key that every repository sets, whose absence shows that Git has refused to read the repository's settings. */
    private static final String FORMAT_KEY = "core.repositoryformatversion";

    private final ReadOnlyGit git;
    private final TrackedFiles tracked;
    private final Places places;

    /** @param environment the daemon's variables, which say where Git and the user's Git configuration are */
    public GitQueries(Places places, Map<String, String> environment) {
        this.git = new ReadOnlyGit(places, environment);
        this.tracked = new TrackedFiles(git);
        this.places = places;
    }

    public GitQueries(Places places) {
        this(places, Map.of());
    }

    /** Names the operation that is under way, such as "a rebase". As a rule this only looks for a few files. */
    public Optional<String> operationIn(WorkTree tree) {
        return GitOperations.in(tree, git);
    }

    /** Returns the index entries of those files that Git tracks. */
    public Map<Path, IndexEntry> indexEntries(WorkTree tree, Collection<Path> files) {
        var byName = new HashMap<String, Path>();
        files.stream()
                .filter(file -> isBelow(tree, file))
                .forEach(file -> byName.put(tree.top().relativize(file).toString(), file));
        var entries = new HashMap<Path, IndexEntry>();
        tracked.entries(tree, byName.keySet()).forEach((name, entry) -> entries.put(byName.get(name), entry));
        return entries;
    }

    /** Returns those of the paths, existing or not, that are untracked and ignored. */
    public Set<Path> ignored(WorkTree tree, Collection<Path> paths) {
        Path realTop = RealPaths.ofDirectory(tree.top());
        var byName = new HashMap<String, Path>();
        // Git refuses the whole list if one path leads through a link.
        paths.stream()
                .filter(path -> isBelow(tree, path)
                        && RealPaths.of(path).equals(realTop.resolve(tree.top().relativize(path))))
                .forEach(path -> byName.put("./" + tree.top().relativize(path), path));
        if (byName.isEmpty()) {
            return Set.of();
        }
        var arguments = List.of("--no-literal-pathspecs", "check-ignore", "--no-index", "-z", "--stdin");
        Set<Path> matching = git.ask(
                        tree, arguments, byName.keySet().stream().collect(joining("\0", "", "\0")), out -> {
                            var found = new HashSet<Path>();
                            ReadOnlyGit.forEachRecord(out, name -> found.add(byName.get(name)));
                            return found;
                        })
                .orElseGet(() -> byName.values().stream()
                        .filter(ignoreMatcher(tree.top(), places.home(), places.configHome())::matches)
                        .collect(toCollection(HashSet::new)));
        matching.removeAll(indexEntries(tree, matching).keySet());
        return matching;
    }

    /**
     * Returns the contents of the regular files in or below {@code places}, in the last commit of HEAD's history that
     * changed {@code file}. The result is empty without such a commit, without Git, or if it would exceed 32 MiB.
     */
    public Map<Path, byte[]> textsAtLastChange(WorkTree tree, Path file, Collection<Path> places) {
        return GitHistory.textsAtLastChange(git, tree, file, places);
    }

    /**
     * Returns a matcher for a folder's ignore files and for those of the user with this home. It runs Git once at most.
     * A folder that is no work tree is treated as if it were one.
     */
    public IgnoreMatcher ignoreMatcher(Path top, Path home, Path configHome) {
        WorkTree tree = WorkTree.of(top);
        GitConfigFiles files = GitConfigFiles.of(home, configHome);
        return new IgnoreMatcher(
                tree,
                files.ignoresCase(tree),
                () -> files.excludesFile(tree, values(tree, GitConfigFiles.EXCLUDES_KEY, home, configHome)));
    }

    /** Returns the URL that the repository fetches from as {@code origin}. */
    public Optional<String> originOf(WorkTree tree) {
        return values(tree, "remote.origin.url", places.home(), places.configHome()).stream()
                .findFirst();
    }

    /**
     * Runs {@code git status} with every filter switched off. Unlike the other methods, it throws if Git is missing.
     */
    public <T> ProcessResult<T> status(Path directory, List<String> options, Duration timeout, OutputParser<T> parser)
            throws IOException {
        return git.status(directory, options, timeout, parser);
    }

    private List<String> values(WorkTree tree, String key, Path home, Path configHome) {
        var arguments = List.of("config", "-z", "--path", "--get-regexp", "^(" + key + "|" + FORMAT_KEY + ")$");
        var variables = Map.of("HOME", home.toString(), "XDG_CONFIG_HOME", configHome.toString());
        return Optional.of(tree)
                .filter(found -> GitLayout.isWorkTree(found.top()))
                .flatMap(found -> git.ask(found, arguments, variables, "", OutputParser.TEXT))
                .filter(settings -> settings.contains(FORMAT_KEY + "\n"))
                .map(settings -> Stream.of(settings.split("\0", -1))
                        .filter(setting -> setting.startsWith(key + "\n"))
                        .map(setting -> setting.substring(key.length() + 1))
                        .toList())
                .orElseGet(() -> GitConfigFiles.of(home, configHome).values(tree, key));
    }

    /**
     * Returns the merge base of a revision and HEAD, with how it differs from the work tree. Unlike the other methods,
     * it refuses with a problem that names the cause if there is no answer.
     */
    public MergeBase mergeBase(WorkTree tree, String revision) {
        return new MergeBaseFinder(git).find(tree, revision);
    }

    public FileCommits commitsOf(WorkTree tree, Path file) {
        return new FileCommits(git, tree, file);
    }

    private static boolean isBelow(WorkTree tree, Path path) {
        return path.startsWith(tree.top()) && !path.equals(tree.top());
    }

    @Override
    public void close() {
        git.close();
    }
}

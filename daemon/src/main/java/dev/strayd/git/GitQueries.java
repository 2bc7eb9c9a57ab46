package dev.strayd.git;

import static java.util.stream.Collectors.joining;

import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Places;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Answers questions about a work tree, from any thread. It changes nothing, runs no program that a repository names,
 * and does not throw when Git is missing or a repository is broken. Paths are absolute.
 */
public final class GitQueries implements AutoCloseable {
    /** Git compares each entry with each name, so with more names than this it is quicker to list the whole index. */
    private static final int MAX_NAMES = 64;

    private final ReadOnlyGit git;

    /** @param environment the daemon's variables, which say where Git and the user's Git configuration are */
    public GitQueries(Places places, Map<String, String> environment) {
        this.git = new ReadOnlyGit(places, environment);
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
        if (byName.isEmpty()) {
            return Map.of();
        }
        var arguments = new ArrayList<>(List.of("ls-files", "-z", "--stage", "-t", "--"));
        arguments.addAll(byName.size() > MAX_NAMES ? Set.of() : byName.keySet());
        return git.<Map<Path, IndexEntry>>ask(tree, arguments, "", out -> {
                    var entries = new HashMap<Path, IndexEntry>();
                    ReadOnlyGit.forEachRecord(out, line -> {
                        int tab = line.indexOf('\t');
                        Path file = byName.get(line.substring(tab + 1));
                        if (file != null) {
                            String[] fields = line.substring(0, tab).split(" ", -1);
                            entries.put(
                                    file,
                                    new IndexEntry(
                                            Integer.parseInt(fields[1], 8),
                                            fields[2],
                                            !fields[3].equals("0"),
                                            fields[0].equals("S")));
                        }
                    });
                    return entries;
                })
                .orElse(Map.of());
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
                .orElseGet(HashSet::new);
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

    private static boolean isBelow(WorkTree tree, Path path) {
        return path.startsWith(tree.top()) && !path.equals(tree.top());
    }

    @Override
    public void close() {
        git.close();
    }
}

package dev.strayd.scan;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.WatchLimitException;
import dev.strayd.git.GitLayout;
import dev.strayd.git.IgnoreRules;
import dev.strayd.git.WorkTree;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Walks a root, or one subtree of it, without following links. It opens only Git's settings and ignore files. Each directory
 * is watched before it is listed, so that every change is either listed or reported by the watcher.
 */
public final class DirectoryScanner {
    /** Starts watching a directory. */
    public interface DirectoryWatch {
        void add(Path directory) throws IOException;
    }

    private record PendingDirectory(Path directory, DirectoryScanState scope) {}

    private final ScanPolicy policy;
    private final DirectoryWatch watching;
    private final ScanResult result;
    private final BooleanSupplier cancelled;
    private Predicate<Path> answers = directory -> true;

    public DirectoryScanner(ScanPolicy policy, DirectoryWatch watching, ScanResult result, BooleanSupplier cancelled) {
        this.policy = policy;
        this.watching = watching;
        this.result = result;
        this.cancelled = cancelled;
    }

    /** Makes the scan skip, with a warning, each directory that fails the test, since reading it would never end. */
    public DirectoryScanner onlyWhere(Predicate<Path> answering) {
        answers = answering;
        return this;
    }

    public void scanRoot() {
        Path root = policy.root();
        descend(List.of(new PendingDirectory(root, new DirectoryScanState(root, rulesFromAbove(root), false))));
    }

    public void scanSubtree(Path entry, DirectoryScanState parent) {
        var below = new ArrayList<PendingDirectory>();
        visit(entry, parent, below);
        descend(below);
    }

    /** Reads the tree level by level, which uses every core and needs no stack however deep the tree is. */
    private void descend(List<PendingDirectory> first) {
        for (List<PendingDirectory> level = first; !level.isEmpty(); ) {
            level = level.parallelStream()
                    .flatMap(pending -> read(pending).stream())
                    .toList();
        }
    }

    private List<PendingDirectory> read(PendingDirectory pending) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        Path directory = pending.directory();
        if (!answers.test(directory)) {
            result.unreadable.add(directory);
            result.warn(Warning.Kind.SLOW, directory, "skipped: this mount does not answer");
            return List.of();
        }
        watch(directory);
        DirectoryListing entries = DirectoryListing.EMPTY;
        try {
            entries = DirectoryListing.of(
                    directory,
                    name -> name.startsWith(".git") || name.equals(ScanResult.STRAYFILE) || policy.mayIndex(name));
        } catch (IOException e) {
            unreadable(directory, e);
        }
        DirectoryScanState scope = scopeOf(directory, entries, pending.scope());
        result.folders.put(directory.toString(), scope);
        var below = new ArrayList<PendingDirectory>();
        entries.directories().forEach(entry -> enter(entry, scope, below));
        entries.others().forEach(entry -> visit(entry, scope, below));
        return below;
    }

    /** Returns the state for a directory's entries. A nested work tree does not inherit the outer ignore rules. */
    private DirectoryScanState scopeOf(Path directory, DirectoryListing entries, DirectoryScanState outer) {
        DirectoryScanState scope = outer;
        if (entries.has(directory.resolve(".git"))) {
            scope = new DirectoryScanState(directory, excludesOf(directory, directory), false);
        }
        Path gitignore = directory.resolve(".gitignore");
        if (entries.has(gitignore)) {
            scope = new DirectoryScanState(
                    scope.project(), scope.rules().with(gitignore, directory, result.warnings::add), scope.ignored());
        }
        return scope;
    }

    private void enter(Path directory, DirectoryScanState scope, List<PendingDirectory> below) {
        policy.enter(directory, scope)
                .filter(inner -> decodes(directory))
                .ifPresent(inner -> below.add(new PendingDirectory(directory, inner)));
    }

    private void visit(Path entry, DirectoryScanState scope, List<PendingDirectory> below) {
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (IOException e) {
            unreadable(entry, e);
            return;
        }
        if (attributes.isDirectory()) {
            enter(entry, scope, below);
            return;
        }
        String path = entry.toString();
        if (attributes.isRegularFile() && path.endsWith("/" + ScanResult.STRAYFILE) && decodes(entry)) {
            result.strayfiles.add(entry);
        }
        Optional<IndexedFile.Kind> kind = policy.kindOf(entry, path.substring(path.lastIndexOf('/') + 1), scope);
        if (attributes.isSymbolicLink()) {
            // Only a link that stands where something would have been indexed is worth a warning.
            if ((kind.isPresent() || (policy.enter(entry, scope).isPresent() && Files.isDirectory(entry)))
                    && decodes(entry)) {
                result.warn(Warning.Kind.SYMLINK, entry, "skipped a symbolic link" + destination(entry));
            }
        } else if (kind.isPresent() && decodes(entry)) {
            if (attributes.isRegularFile()) {
                long modified = attributes.lastModifiedTime().toMillis();
                result.files.add(
                        new FileRow(path, scope.project().toString(), kind.get(), attributes.size(), modified));
            } else {
                result.warn(Warning.Kind.SPECIAL_FILE, entry, "skipped: a FIFO, socket or device, not a regular file");
            }
        }
    }

    /** Returns the ignore rules of the work tree around a root, or none if they ignore the root that the user chose. */
    private IgnoreRules rulesFromAbove(Path root) {
        var above = new ArrayDeque<Path>();
        for (Path directory = root; !GitLayout.isWorkTree(directory); above.addFirst(directory)) {
            directory = directory.getParent();
            if (directory == null) {
                return IgnoreRules.NONE;
            }
        }
        if (above.isEmpty()) {
            return IgnoreRules.NONE;
        }
        Path workTree = above.getFirst();
        IgnoreRules rules = excludesOf(workTree, root);
        for (Path directory : above) {
            rules = withRuleFile(rules, directory.resolve(".gitignore"), directory, root);
            if (rules.ignore(directory.resolve(root.getName(directory.getNameCount())), true)) {
                return IgnoreRules.NONE;
            }
        }
        return rules;
    }

    /** Returns the rules of the user's excludes file and, over those, of the repository's {@code info/exclude}. */
    private IgnoreRules excludesOf(Path top, Path governs) {
        Optional<WorkTree> tree = WorkTree.at(top);
        IgnoreRules none =
                IgnoreRules.none(tree.filter(policy.gitConfig()::ignoresCase).isPresent());
        // /dev/null is the usual way to say that there is no such file.
        IgnoreRules users = tree.flatMap(policy.gitConfig()::excludesFile)
                .filter(file ->
                        Files.exists(file) ? Files.isRegularFile(file) : Files.isDirectory(file.resolveSibling(".")))
                .map(file -> withLinkedFile(none, RealPaths.of(file), top, governs))
                .orElse(none);
        return withLinkedFile(users, GitLayout.excludeFile(top), top, governs);
    }

    /** Adds an excludes file, which unlike a {@code .gitignore} may be a link. */
    private IgnoreRules withLinkedFile(IgnoreRules rules, Path file, Path top, Path governs) {
        if (Files.isSymbolicLink(file)) {
            watchRuleFile(file, governs);
            return Files.exists(file) ? withRuleFile(rules, RealPaths.ofDirectory(file), top, governs) : rules;
        }
        return withRuleFile(rules, file, top, governs);
    }

    private IgnoreRules withRuleFile(IgnoreRules rules, Path file, Path base, Path governs) {
        watchRuleFile(file, governs);
        return Files.isDirectory(file.resolveSibling("."))
                ? rules.with(
                        file, base, warning -> result.warn(warning.kind(), governs, file + ": " + warning.message()))
                : rules;
    }

    private void watchRuleFile(Path file, Path governs) {
        Path watched = requireNonNull(file.getParent());
        // `git init` creates .git before .git/info, so .git is watched until then.
        if (!Files.isDirectory(watched)) {
            watched = requireNonNull(watched.getParent());
        }
        if (Files.isDirectory(watched)) {
            watch(watched);
            result.ruleFiles.add(new ScanResult.OuterIgnoreFile(file, watched, governs));
        }
    }

    private void watch(Path directory) {
        try {
            watching.add(directory);
        } catch (WatchLimitException e) {
            result.overWatchLimit = true;
        } catch (IOException e) {
            // Listing the directory fails for the same reason, and reports it.
        }
    }

    private void unreadable(Path path, IOException fault) {
        if (!IoErrors.meansAbsent(fault)) {
            result.unreadable.add(path);
            result.warn(Warning.Kind.UNREADABLE, path, "skipped: " + IoErrors.reason(fault));
        }
    }

    /** Whether the name is valid UTF-8. Any other would change when stored as a string, so it gives a warning. */
    private boolean decodes(Path entry) {
        String text = entry.toString();
        try {
            if (text.indexOf('\uFFFD') < 0 || Path.of(text).equals(entry)) {
                return true;
            }
            result.warn(
                    Warning.Kind.UNDECODABLE_NAME, Path.of(text), "skipped: the name is not UTF-8: " + entry.toUri());
        } catch (InvalidPathException e) {
            Path directory = requireNonNull(entry.getParent());
            result.warn(Warning.Kind.UNDECODABLE_NAME, directory, "skipped: the locale is not UTF-8: " + entry.toUri());
        }
        return false;
    }

    private static String destination(Path link) {
        try {
            return " to " + Files.readSymbolicLink(link);
        } catch (IOException e) {
            return "";
        }
    }
}

package dev.strayd.rules;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.strayd.disk.Faults;
import dev.strayd.disk.GitLayout;
import dev.strayd.disk.LinkSafeDelete;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.disk.Stamp;
import dev.strayd.outputs.Outputs;
import dev.strayd.rules.source.Discovery;
import dev.strayd.rules.source.Inputs;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A project as a run finds it: what strayd remembers, and the traces of runs that it does not, Ruler's among them. */
record Site(Path project, Map<Path, Origin> origins, Set<Path> listed, Outputs outputs, Inputs inputs) {
    static Site of(Path project, RulesStore store, Outputs outputs, Inputs inputs) {
        var site = new Site(project, store.origins(project), new HashSet<>(), outputs, inputs);
        for (Path file : site.ignoreFiles()) {
            site.peek(file).flatMap(Site::textOf).stream()
                    .flatMap(text -> IgnoreBlock.entries(text).stream())
                    .forEach(entry -> site.listed.add(project.resolve(IgnoreBlock.pathOf(entry))));
        }
        return site;
    }

    /** For writing sources, which are the user's: nothing is remembered of them, and nothing inferred. */
    static Site ofSources(Path project, Outputs outputs, Inputs inputs) {
        return new Site(project, Map.of(), Set.of(), outputs, inputs);
    }

    static Optional<String> textOf(Snapshot file) {
        return Text.read(file.bytes());
    }

    List<Path> ignoreFiles() {
        return Stream.concat(Stream.of(project.resolve(".gitignore")), localIgnoreFile().stream())
                .toList();
    }

    /** Empty outside a repository. A {@code .git} file can point anywhere, so where it points must be one. */
    Optional<Path> localIgnoreFile() {
        Path file = RealPaths.of(GitLayout.excludeFile(project));
        Path gitDirectory = requireNonNull(requireNonNull(file.getParent()).getParent());
        boolean real = gitDirectory.equals(project.resolve(".git"))
                ? Files.isDirectory(gitDirectory)
                : Files.exists(gitDirectory.resolve("HEAD"));
        return Optional.of(file).filter(found -> real && found.endsWith("info/exclude"));
    }

    Optional<Origin> originOf(Path path) {
        return Optional.ofNullable(origins.get(path));
    }

    /** Whether an output may be planned here. Says why not. */
    boolean isUsable(Path path) {
        Optional<Stamp.Type> type = Stamp.glance(path).map(Stamp::type).filter(found -> found != Stamp.Type.FILE);
        if (type.isPresent()) {
            inputs.note("Left " + path + " alone: it is "
                    + (type.get() == Stamp.Type.LINK ? "a symbolic link." : "not a regular file."));
            return false;
        }
        if (!origins.containsKey(path) && outputs.isClaimed(path)) {
            inputs.note("Left " + path + " alone: a mirror, or another project's rules, keep it written.");
            return false;
        }
        return true;
    }

    /**
     * The same edit, unless it would clean up a file that a link has since turned into another: one behind a linked
     * folder, or one that the rules folder now leads to. strayd then only forgets that it wrote there.
     */
    Edit sparingLinkedFiles(Edit edit) {
        Path path = edit.path();
        Optional<Path> link = LinkSafeDelete.linkAbove(path).or(() -> Discovery.sourceLinkTo(path, project));
        if (link.isEmpty() || edit.origin().isPresent() || !edit.changesFile()) {
            return edit;
        }
        inputs.note("Left " + RealPaths.of(path) + " alone: " + link.get() + " is now a link that leads to it.");
        return Edit.release(path, Optional.empty(), Optional.empty());
    }

    /** A path below a regular file is absent, as it will be once that file has made way. */
    Optional<Snapshot> read(Path path) {
        try {
            return Files.isRegularFile(Applier.nearestExisting(requireNonNull(path.getParent())))
                    ? Optional.empty()
                    : Snapshot.of(path);
        } catch (IOException e) {
            throw Faults.problem(path, e);
        }
    }

    Optional<String> lastWritten(Path path) {
        return outputs.lastWritten(path).flatMap(content -> Text.read(content.bytes()));
    }

    /** None if the folder is missing, unreadable, outside the project or among the sources. */
    List<Path> filesIn(Path folder) {
        Path real = RealPaths.ofDirectory(folder);
        String[] names = real.startsWith(project) && !(real + "/").contains("/.ruler/")
                ? real.toFile().list()
                : null;
        return names == null
                ? List.of()
                : Stream.of(names).sorted().map(real::resolve).toList();
    }

    /** For a file that is only a clue. */
    Optional<Snapshot> peek(Path path) {
        return Files.isRegularFile(path, NOFOLLOW_LINKS) ? read(path) : Optional.empty();
    }

    /** The newest copy that was made beside a file. */
    Optional<Path> newestBackup(Path path) {
        return backupNames(path)
                .takeWhile(name -> Files.exists(name, NOFOLLOW_LINKS))
                .reduce((older, newer) -> newer);
    }

    /** An old backup is never replaced, and never stands in for a new one. */
    Path freeBackup(Path path) {
        return backupNames(path)
                .filter(name -> !Files.exists(name, NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Path> backupNames(Path path) {
        return IntStream.iterate(0, n -> n + 1).mapToObj(n -> Path.of(path + ".bak" + (n == 0 ? "" : "." + n)));
    }
}

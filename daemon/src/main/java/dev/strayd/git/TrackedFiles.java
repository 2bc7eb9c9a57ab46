package dev.strayd.git;

import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Looks files up in a work tree's index, and remembers the answers until that index changes. */
final class TrackedFiles {
    /** Git compares each entry with each name, so with more names than this it is quicker to list the whole index. */
    private static final int MAX_NAMES = 64;

    private static final int MAX_TREES = 2000;
    private static final int CHECKSUM_BYTES = 20;

    /** Tells one index from the next. The checksum does so even where the file system's clock is coarse. */
    private record IndexVersion(FileStat stat, String checksum) {}

    private record KnownEntries(IndexVersion version, Map<String, Optional<IndexEntry>> byName) {}

    private final ReadOnlyGit git;
    private final Map<Path, KnownEntries> byTree = new ConcurrentHashMap<>();

    TrackedFiles(ReadOnlyGit git) {
        this.git = git;
    }

    /** Returns the entries of those names, relative to the top, that Git tracks. */
    Map<String, IndexEntry> entries(WorkTree tree, Set<String> names) {
        Optional<IndexVersion> version = names.isEmpty() ? Optional.empty() : versionOf(tree);
        if (version.isEmpty()) {
            return Map.of();
        }
        KnownEntries known = byTree.get(tree.gitDirectory());
        var all = new HashMap<>(
                known != null && known.version().equals(version.get())
                        ? known.byName()
                        : Map.<String, Optional<IndexEntry>>of());
        if (!all.keySet().containsAll(names)) {
            Map<String, IndexEntry> found = ask(tree, names).orElseGet(() -> GitIndex.entries(tree, names));
            names.forEach(name -> all.put(name, Optional.ofNullable(found.get(name))));
            if (byTree.size() >= MAX_TREES) {
                byTree.clear();
            }
            if (version.equals(versionOf(tree))) {
                byTree.put(tree.gitDirectory(), new KnownEntries(version.get(), all));
            }
        }
        var entries = new HashMap<String, IndexEntry>();
        names.forEach(name -> all.getOrDefault(name, Optional.empty()).ifPresent(entry -> entries.put(name, entry)));
        return entries;
    }

    private Optional<Map<String, IndexEntry>> ask(WorkTree tree, Set<String> names) {
        var arguments = new ArrayList<>(List.of("ls-files", "-z", "--stage", "-t", "--"));
        arguments.addAll(names.size() > MAX_NAMES ? Set.of() : names);
        return git.ask(tree, arguments, "", out -> {
            var entries = new HashMap<String, IndexEntry>();
            ReadOnlyGit.forEachRecord(out, line -> {
                int tab = line.indexOf('\t');
                String name = line.substring(tab + 1);
                if (names.contains(name)) {
                    String[] fields = line.substring(0, tab).split(" ", -1);
                    entries.put(
                            name,
                            new IndexEntry(
                                    Integer.parseInt(fields[1], 8),
                                    fields[2],
                                    !fields[3].equals("0"),
                                    fields[0].equals("S")));
                }
            });
            return entries;
        });
    }

    private static Optional<IndexVersion> versionOf(WorkTree tree) {
        Path index = RealPaths.ofDirectory(tree.gitDirectory().resolve("index"));
        return FileStat.statOrEmpty(index)
                .filter(stat -> stat.type() == FileStat.FileType.FILE)
                .flatMap(stat -> {
                    try (var file = new RandomAccessFile(index.toFile(), "r")) {
                        byte[] checksum = new byte[CHECKSUM_BYTES];
                        file.seek(file.length() - CHECKSUM_BYTES);
                        file.readFully(checksum);
                        return Optional.of(new IndexVersion(stat, HexFormat.of().formatHex(checksum)));
                    } catch (IOException e) {
                        return Optional.empty();
                    }
                });
    }
}

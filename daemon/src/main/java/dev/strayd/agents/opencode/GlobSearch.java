package dev.strayd.agents.opencode;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.GlobDialect;
import dev.strayd.text.GlobExpander;
import dev.strayd.text.GlobPattern;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files that a glob names, listing only the folders that the glob can reach. */
record GlobSearch(CachedFileSystem disk) {
    private static final int MAX_PATHS = 5000;

    List<Path> find(Path base, String glob) {
        return GlobExpander.expand(glob).orElse(List.of()).stream()
                .flatMap(one -> follow(base, List.of(one.split("/+", -1))).stream())
                .filter(disk::isFile)
                .distinct()
                .toList();
    }

    /** Whether a name on the way from the folder to the file begins with a dot. */
    static boolean isHidden(Path folder, Path file) {
        return ("/" + folder.relativize(file)).contains("/.");
    }

    private List<Path> follow(Path base, List<String> parts) {
        List<Path> reached = List.of(base);
        for (int at = 0; at < parts.size(); at++) {
            String part = parts.get(at);
            if (part.equals("**")) {
                List<String> rest = List.of(String.join("/", parts.subList(at, parts.size())));
                return reached.stream()
                        .flatMap(top -> disk.filesBelow(top).stream().filter(GlobDialect.ANCHORED.matcher(rest, top)))
                        .limit(MAX_PATHS)
                        .toList();
            }
            reached = reached.stream()
                    .flatMap(folder -> step(folder, part))
                    .limit(MAX_PATHS)
                    .toList();
        }
        return reached;
    }

    private Stream<Path> step(Path folder, String part) {
        if (!part.matches(".*[*?\\[].*")) {
            return CachedFileSystem.resolve(folder, part).stream();
        }
        return GlobPattern.of(part).stream()
                .flatMap(glob -> disk.list(folder).stream()
                        .filter(entry -> glob.matches(entry.getFileName().toString())));
    }
}

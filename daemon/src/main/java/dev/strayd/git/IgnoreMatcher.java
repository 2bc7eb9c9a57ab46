package dev.strayd.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.RealPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Matches any number of a work tree's paths against its ignore files, on one thread. It reads each file once. */
public final class IgnoreMatcher {
    private final Path top;
    private final IgnoreRules none;
    private final IgnoreRules excludes;
    private final Supplier<Optional<Path>> globalFile;
    private final Map<Path, IgnoreRules> byDirectory = new HashMap<>();
    private @Nullable IgnoreRules global;

    /** @param globalFile finds the user's excludes file, and is called only if the repository's own files are silent */
    IgnoreMatcher(WorkTree tree, boolean ignoreCase, Supplier<Optional<Path>> globalFile) {
        this.top = tree.top();
        this.none = IgnoreRules.none(ignoreCase);
        this.excludes = withLinked(tree.commonDirectory().resolve("info/exclude"));
        this.globalFile = globalFile;
    }

    /** Whether the patterns cover a path, tracked or not. A path that does not exist is taken for a file. */
    public boolean matches(Path path) {
        if (!path.startsWith(top) || path.equals(top)) {
            return false;
        }
        Path at = top;
        IgnoreRules rules = excludes;
        for (Path name : top.relativize(path)) {
            IgnoreRules outer = rules;
            rules = byDirectory.computeIfAbsent(
                    at, directory -> outer.with(directory.resolve(".gitignore"), directory, warning -> {}));
            at = at.resolve(name);
            boolean directory = !at.equals(path) || Files.isDirectory(path, NOFOLLOW_LINKS);
            Optional<Boolean> verdict = rules.verdictOn(at, directory);
            if (verdict.isPresent() ? verdict.get() : global().ignore(at, directory)) {
                return true;
            }
        }
        return false;
    }

    private IgnoreRules global() {
        if (global == null) {
            global = globalFile.get().map(this::withLinked).orElse(none);
        }
        return global;
    }

    /** Git follows a link to an excludes file, though not to a {@code .gitignore}. */
    private IgnoreRules withLinked(Path file) {
        return none.with(RealPaths.ofDirectory(file), top, warning -> {});
    }
}

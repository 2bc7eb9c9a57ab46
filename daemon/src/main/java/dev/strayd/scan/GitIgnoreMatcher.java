package dev.strayd.scan;

import static java.util.Objects.requireNonNull;

import dev.strayd.git.GitLayout;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tests whether Git ignores a path of one work tree, or a scan never enters it. The path need not exist. */
public final class GitIgnoreMatcher {
    private final Path workTree;
    private final Map<Path, IgnoreRules> rules = new HashMap<>();

    /** @param usersFiles the user's global ignore files, of which a later one overrides an earlier */
    public GitIgnoreMatcher(Path workTree, List<Path> usersFiles) {
        this.workTree = workTree;
        IgnoreRules top = IgnoreRules.NONE;
        for (Path file : Stream.concat(
                        usersFiles.stream(), Stream.of(GitLayout.excludeFile(workTree), workTree.resolve(".gitignore")))
                .toList()) {
            top = top.with(file, workTree, warning -> {});
        }
        rules.put(workTree, top);
    }

    public boolean test(Path path) {
        if (!path.startsWith(workTree) || path.equals(workTree)) {
            return false;
        }
        Path at = workTree;
        for (Path name : workTree.relativize(path)) {
            IgnoreRules here = requireNonNull(rules.get(at));
            at = at.resolve(name);
            if (ScanPolicy.isNeverScanned(at) || here.ignore(at, true) || (at.equals(path) && here.ignore(at, false))) {
                return true;
            }
            rules.computeIfAbsent(
                    at, directory -> here.with(directory.resolve(".gitignore"), directory, warning -> {}));
        }
        return false;
    }
}

package dev.strayd.agent;

import dev.strayd.spec.AgentContext.Scope;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A file or folder in which an agent looks for items of one kind. It may lie in any directory.
 *
 * @param name the relative path as people see it; a folder's ends in a slash
 * @param pattern the name in lower case after a slash, prepared because a scan tests every file against it
 * @param endings the endings of the files that count, at any depth of a folder
 * @param excluded the patterns of the subfolders that do not count
 */
public record Location(
        ItemKind kind, Scope scope, String name, String pattern, List<String> endings, List<String> excluded) {
    public static final Location AGENTS_MD = file("AGENTS.md");

    /** Returns the location of one instruction file in a project. */
    public static Location file(String name) {
        return of(ItemKind.INSTRUCTIONS, name);
    }

    /** Returns the location of a project's folder of instruction files. A final {@code *} stands for any suffix. */
    public static Location folder(String name, String... endings) {
        String pattern = name.endsWith("*") ? "/" + name.substring(0, name.length() - 1) : "/" + name + "/";
        return new Location(ItemKind.INSTRUCTIONS, Scope.PROJECT, name + "/", pattern, List.of(endings), List.of());
    }

    static Location of(ItemKind kind, String name) {
        return new Location(kind, Scope.PROJECT, name, "/" + name.toLowerCase(Locale.ROOT), List.of(), List.of());
    }

    public Location withScope(Scope other) {
        return new Location(kind, other, name, pattern, endings, excluded);
    }

    public Location except(String... subfolders) {
        List<String> patterns =
                Stream.of(subfolders).map(sub -> pattern + sub + "/").toList();
        return new Location(kind, scope, name, pattern, endings, patterns);
    }

    public boolean isFolder() {
        return name.endsWith("/");
    }

    /** Returns the folder part of the location between slashes, or a single slash for a bare file name. */
    public String folder() {
        return isFolder() ? pattern : pattern.substring(0, pattern.lastIndexOf('/') + 1);
    }

    boolean holds(String lowerCaseFile) {
        if (!isFolder()) {
            return lowerCaseFile.endsWith(pattern);
        }
        int start = lowerCaseFile.indexOf(pattern);
        return start >= 0
                && lowerCaseFile.indexOf('/', start + pattern.length() - 1) >= 0
                && endings.stream().anyMatch(lowerCaseFile::endsWith)
                && excluded.stream().noneMatch(lowerCaseFile::contains);
    }

    /** Whether a file of this location may lie in or below the directory, which is given with a final slash. */
    boolean isReachedThrough(String lowerCaseDirectory) {
        String folder = folder();
        for (int slash = folder.indexOf('/', 1); slash > 0; slash = folder.indexOf('/', slash + 1)) {
            if (lowerCaseDirectory.endsWith(folder.substring(0, slash + 1))) {
                return true;
            }
        }
        return isFolder() && lowerCaseDirectory.contains(folder);
    }
}

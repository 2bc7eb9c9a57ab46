package dev.strayd.agent;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the folder in which a project keeps the sources that agents' files are generated from. */
public final class RulesFolder {
    public static final String NAME = ".ruler";

    private RulesFolder() {}

    public static Path of(Path project) {
        return project.resolve(NAME);
    }

    /** Returns the nearest directory, from {@code start} upwards, that has a rules folder. */
    public static Optional<Path> nearestProject(Path start) {
        return Stream.iterate(start, Objects::nonNull, Path::getParent)
                .filter(directory -> Files.isDirectory(of(directory)))
                .findFirst();
    }

    /** Whether the path is a rules folder or lies in one. */
    public static boolean contains(Path path) {
        return ("/" + path + "/").contains("/" + NAME + "/");
    }

    /** Whether the file lies in a rules folder, and not in one of its subfolders for other kinds, such as skills. */
    public static boolean holdsAsRule(Path file) {
        for (int index = 0; index < file.getNameCount() - 1; index++) {
            Path next = file.getName(index + 1);
            if (file.getName(index).endsWith(NAME) && itemFolders().noneMatch(next::endsWith)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a project's rules folder and its subfolder for each kind. Any of them may be a link, or missing. */
    public static Stream<Path> sourceFolders(Path project) {
        return Stream.concat(Stream.of(of(project)), itemFolders().map(of(project)::resolve));
    }

    private static Stream<String> itemFolders() {
        return Stream.of(ItemKind.values()).flatMap(kind -> kind.sourceFolder().stream());
    }
}

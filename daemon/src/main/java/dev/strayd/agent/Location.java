package dev.strayd.agent;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Somewhere an agent looks for instructions, relative to any directory. All paths here are in lower case. */
public sealed interface Location {
    /** How the location is shown to people. */
    String name();

    boolean holds(String file);

    /** The folder that it lies in, between slashes; a single slash if it is a bare file name. */
    String folder();

    /** Whether a file of this location may lie in or below {@code directory}, which ends in a slash. */
    default boolean isReachedThrough(String directory) {
        String folder = folder();
        for (int slash = folder.indexOf('/', 1); slash > 0; slash = folder.indexOf('/', slash + 1)) {
            if (directory.endsWith(folder.substring(0, slash + 1))) {
                return true;
            }
        }
        return this instanceof Folder && directory.contains(folder);
    }

    static Location file(String name) {
        return new File(name, "/" + name.toLowerCase(Locale.ROOT));
    }

    /** A final {@code *} in the name stands for the rest of the folder's name. */
    static Folder folder(String name, String... endings) {
        String folder = name.endsWith("*") ? "/" + name.substring(0, name.length() - 1) : "/" + name + "/";
        return new Folder(name + "/", folder, List.of(endings), List.of());
    }

    /** One file. */
    record File(String name, String ending) implements Location {
        @Override
        public boolean holds(String file) {
            return file.endsWith(ending);
        }

        @Override
        public String folder() {
            return ending.substring(0, ending.lastIndexOf('/') + 1);
        }
    }

    /** The files with certain endings at any depth in a folder, but for some of its subfolders. */
    record Folder(String name, String folder, List<String> endings, List<String> except) implements Location {
        Folder except(String... subfolders) {
            return new Folder(
                    name,
                    folder,
                    endings,
                    Stream.of(subfolders).map(sub -> folder + sub + "/").toList());
        }

        @Override
        public boolean holds(String file) {
            int start = file.indexOf(folder);
            return start >= 0
                    && file.indexOf('/', start + folder.length() - 1) >= 0
                    && endings.stream().anyMatch(file::endsWith)
                    && except.stream().noneMatch(file::contains);
        }
    }
}

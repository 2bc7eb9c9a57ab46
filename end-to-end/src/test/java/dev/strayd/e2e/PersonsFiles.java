package dev.strayd.e2e;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of {@link WritesModelTest}, and the model of them: which of the lines that the person wrote must survive.
 */
final class PersonsFiles {
    private static final Pattern LINE = Pattern.compile("text \\d+\\.");

    private final Path top;
    private final Set<String> mustSurvive = new LinkedHashSet<>();
    private final Set<String> touched = new HashSet<>();
    private int lines;

    PersonsFiles(Path top) {
        this.top = top;
    }

    Path path(String name) {
        return top.resolve(name);
    }

    String nameOf(String path) {
        return top.relativize(Path.of(path)).toString();
    }

    /** Returns where a name leads once the links among its folders are followed, relative to the top. */
    String realName(String name) throws IOException {
        Path existing = path(name).getParent();
        while (!Files.exists(existing)) {
            existing = existing.getParent();
        }
        return top.relativize(existing.toRealPath().resolve(existing.relativize(path(name))))
                .toString();
    }

    /** Returns a line that nobody has written before. */
    String newLine() {
        return "text " + ++lines + ".";
    }

    String read(String name) throws IOException {
        return Files.isRegularFile(path(name)) ? Files.readString(path(name)) : "";
    }

    /** Saves a file by rename, as an editor does. The lines that the person takes out need not survive. */
    void save(String name, String text) throws IOException {
        replaceLines(name, text);
        Files.createDirectories(path(realName(name)).getParent());
        Files.move(Files.writeString(top.resolveSibling("saving"), text), path(name), ATOMIC_MOVE);
    }

    void delete(String name) throws IOException {
        replaceLines(name, "");
        Files.deleteIfExists(path(name));
    }

    /** Replaces a folder by a link to another, or puts the folder back if it is a link already. */
    void swapLink(String folder, String destination) throws IOException {
        String parked = "parked/" + folder.replace('/', '-');
        touched.addAll(List.of(folder, parked));
        if (Files.isSymbolicLink(path(folder))) {
            Files.delete(path(folder));
            try {
                Files.move(path(parked), path(folder), ATOMIC_MOVE);
            } catch (FileSystemException e) {
                // The daemon has made the folder again in the instant between, so the old one stays parked.
                Files.move(path(parked), path(parked + "-" + newLine()));
                touched.add("parked");
            }
        } else if (Files.isDirectory(path(folder))) {
            Files.createDirectories(path("parked"));
            Files.move(path(folder), path(parked));
            try {
                Files.createSymbolicLink(path(folder), path(destination));
            } catch (FileAlreadyExistsException e) {
                Files.move(path(parked), path(parked + "-" + newLine()));
                touched.add("parked");
            }
        }
    }

    /** Returns the text of every regular file, by its name. Links are not followed. */
    Map<String, String> snapshot() throws IOException {
        var texts = new TreeMap<String, String>();
        try (Stream<Path> files = Files.walk(top)) {
            for (Path file : files.filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS))
                    .toList()) {
                texts.put(top.relativize(file).toString(), Files.readString(file));
            }
        }
        return texts;
    }

    /** Returns the files that differ between two snapshots, apart from those that the person has touched in between. */
    Set<String> changedByDaemon(Map<String, String> before, Map<String, String> after) {
        var changed = new TreeSet<>(before.keySet());
        changed.addAll(after.keySet());
        changed.removeIf(name -> Objects.equals(before.get(name), after.get(name))
                || touched.stream().anyMatch(own -> Path.of(name).startsWith(own)));
        touched.clear();
        return changed;
    }

    /** Returns the person's lines that are in none of the files. */
    Set<String> missingFrom(Map<String, String> snapshot) {
        var missing = new LinkedHashSet<>(mustSurvive);
        snapshot.values().forEach(text -> missing.removeAll(linesIn(text)));
        return missing;
    }

    static Set<String> linesIn(String text) {
        return LINE.matcher(text).results().map(MatchResult::group).collect(toSet());
    }

    private void replaceLines(String name, String text) throws IOException {
        touched.add(realName(name));
        mustSurvive.removeAll(linesIn(read(name)).stream()
                .filter(line -> !text.contains(line))
                .toList());
        linesIn(text).stream()
                .filter(line -> line.equals("text " + lines + "."))
                .forEach(mustSurvive::add);
    }
}

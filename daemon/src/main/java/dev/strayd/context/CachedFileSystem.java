package dev.strayd.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.context.FileSource.PathType;
import dev.strayd.disk.FileStart;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.StateFiles;
import dev.strayd.text.Encoding;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A view of the disk for one request on one thread. It follows links, and reads each file only once. */
public final class CachedFileSystem {
    /** The most that is read of one file, which is the highest limit that any agent has. */
    public static final int MAX_BYTES = 4 << 20;

    private static final int MAX_FILES_IN_TREE = 5000;

    private final FileSource source;
    private final StateFiles stateFiles;
    private final Map<Path, String> unsaved;
    private final Map<Path, PathType> types = new HashMap<>();
    private final Map<Path, Path> realPaths = new HashMap<>();
    private final Map<Path, Optional<TextFile>> files = new HashMap<>();
    private final Map<Path, List<Path>> listings = new HashMap<>();
    private final Set<Path> linked = new HashSet<>();
    private final Set<Path> garbled = new HashSet<>();
    private final Set<Path> withBom = new HashSet<>();
    private final Map<Path, String> faultsByRealPath = new HashMap<>();
    private final Map<Path, String> unreadable = new TreeMap<>();

    /** @param unsaved texts, by real path, that are read instead of what is on the disk */
    public CachedFileSystem(StateFiles stateFiles, Map<Path, String> unsaved) {
        this(new DiskSource(), stateFiles, unsaved);
    }

    CachedFileSystem(FileSource source, StateFiles stateFiles, Map<Path, String> unsaved) {
        this.source = source;
        this.stateFiles = stateFiles;
        this.unsaved = unsaved;
    }

    public boolean exists(Path path) {
        return unsaved.containsKey(path) || typeOf(path) != PathType.ABSENT;
    }

    public boolean isFile(Path path) {
        return unsaved.containsKey(path) || typeOf(path) == PathType.FILE;
    }

    public boolean isDirectory(Path path) {
        return typeOf(path) == PathType.DIRECTORY;
    }

    public boolean isLink(Path path) {
        return source.isLink(path);
    }

    public Path real(Path path) {
        return realPaths.computeIfAbsent(path, source::real);
    }

    /** Returns the file's text, or empty if the path is not a regular file that may be read. */
    public Optional<TextFile> read(Path path) {
        if (!isFile(path)) {
            return Optional.empty();
        } else if (!real(path).equals(path)) {
            linked.add(real(path));
        }
        Optional<TextFile> file = files.computeIfAbsent(real(path), this::load);
        Optional.ofNullable(faultsByRealPath.get(real(path))).ifPresent(reason -> unreadable.put(path, reason));
        return file;
    }

    /** Tries to read a file or to list a folder, so that {@link #unreadable} has it if that fails. */
    public void probe(Path path) {
        if (isDirectory(path)) {
            list(path);
        } else if (read(path).isEmpty()) {
            try {
                Files.readAttributes(path, BasicFileAttributes.class);
            } catch (AccessDeniedException e) {
                unreadable.put(path, IoErrors.reason(e));
            } catch (IOException e) {
                // The path is gone or is a link that leads nowhere, so it has no text to miss.
            }
        }
    }

    /** Returns each file and folder that was asked for and could not be read, with the reason. */
    public Map<Path, String> unreadable() {
        return Collections.unmodifiableMap(unreadable);
    }

    /** Whether a file that was read is in an unknown code page, so that its text has the wrong letters. */
    public boolean isGarbled(Path path) {
        return garbled.contains(real(path));
    }

    /** Whether a file that was read starts with a byte order mark, which its text lacks and some agents refuse. */
    public boolean hasBom(Path path) {
        return withBom.contains(real(path));
    }

    boolean wasReachedByLink(TextFile file) {
        return linked.contains(file.path());
    }

    /** Returns the directory's entries in order of name, or none if it cannot be listed. */
    public List<Path> list(Path directory) {
        return listings.computeIfAbsent(directory, unused -> {
            if (!isDirectory(directory)) {
                return List.of();
            }
            try {
                return source.list(directory);
            } catch (IOException e) {
                unreadable.put(directory, IoErrors.reason(e));
                return List.of();
            }
        });
    }

    /** Returns everything but directories at any depth, sorted. A folder that links lead to twice is read once. */
    public List<Path> filesBelow(Path top) {
        var found = new ArrayList<Path>();
        var entered = new HashSet<Path>();
        var pending = new ArrayDeque<>(isDirectory(top) ? List.of(top) : List.<Path>of());
        while (!pending.isEmpty() && found.size() + entered.size() < MAX_FILES_IN_TREE) {
            Path directory = pending.removeFirst();
            if (entered.add(real(directory))) {
                list(directory).forEach(entry -> (isDirectory(entry) ? pending : found).add(entry));
            }
        }
        return found.stream().sorted().toList();
    }

    /** Returns the nearest directory, from this one upwards, that holds a file or folder named in the markers. */
    public Optional<Path> rootOf(Path directory, List<String> markers) {
        return Stream.iterate(directory, Objects::nonNull, Path::getParent)
                .filter(above -> markers.stream()
                        .flatMap(marker -> resolve(above, marker).stream())
                        .anyMatch(this::exists))
                .findFirst();
    }

    /** Returns the Git work tree around the directory, or the directory itself if there is none. */
    public Path projectOf(Path directory) {
        return workTreeOf(directory).orElse(directory);
    }

    /** Returns the top of the nearest Git work tree at or above a path. */
    Optional<Path> workTreeOf(Path path) {
        return rootOf(path, List.of(".git"));
    }

    /** Resolves a name from a user's text, or returns empty if no file can have that name. */
    public static Optional<Path> resolve(Path base, String name) {
        try {
            return Optional.of(base.resolve(name).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private PathType typeOf(Path path) {
        return types.computeIfAbsent(path, source::typeOf);
    }

    private Optional<TextFile> load(Path real) {
        String text = unsaved.get(real);
        if (text != null) {
            return Optional.of(new TextFile(real, text, text.getBytes(UTF_8).length, true));
        }
        // Files under /proc and /sys look regular, but can block for ever or reveal the environment.
        if (stateFiles.contains(real) || real.startsWith("/proc") || real.startsWith("/sys")) {
            return Optional.empty();
        }
        try {
            FileStart start = source.read(real, MAX_BYTES);
            byte[] bytes = start.bytes();
            boolean whole = bytes.length < MAX_BYTES;
            Optional<Encoding> encoding = whole ? Encoding.of(bytes) : Optional.empty();
            boolean utf8 = !whole || encoding.map(Encoding::charset).equals(Optional.of(UTF_8));
            if (encoding.filter(Encoding::bom).isPresent()) {
                withBom.add(real);
            }
            if (!utf8 && Text.foreignLine(bytes).isPresent()) {
                garbled.add(real);
            }
            return Optional.of(
                    new TextFile(real, Text.read(bytes).orElseGet(() -> new String(bytes, UTF_8)), start.size(), utf8));
        } catch (IOException e) {
            if (!IoErrors.meansAbsent(e)) {
                faultsByRealPath.put(real, IoErrors.reason(e));
            }
            return Optional.empty();
        }
    }
}

package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.text.Encoding;
import dev.strayd.text.Text;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code strayfiles.toml} files that are known: the user's, and those of projects. For the notes worker, but anyone
 * may read.
 */
public final class Strayfiles {
    private static final int MAX_BYTES = 1 << 20;

    private final Database database;
    private final Path users;
    private final Map<String, String> variables;
    private final Set<Path> known = ConcurrentHashMap.newKeySet();
    private final Map<Path, Strayfile> understood = new ConcurrentHashMap<>();
    private final Map<Path, String> broken = new ConcurrentSkipListMap<>();

    /** What the {@code [sync]} table asks for. */
    public record SyncKeys(
            boolean autoCommit, String message, @Nullable String remote) {}

    public Strayfiles(Database database, Places places) {
        this.database = database;
        this.users = RealPaths.of(places.home().resolve(".strayfiles/" + Strayfile.NAME));
        this.variables = Map.of(
                "HOME",
                RealPaths.ofDirectory(places.home()).toString(),
                "XDG_CONFIG_HOME",
                places.configHome().toString());
        known.add(users);
        known.addAll(database.read(handle -> handle.select("SELECT path FROM strayfiles")
                .map((row, context) -> Columns.path(row, "path"))
                .list()));
    }

    Path users() {
        return users;
    }

    Set<Path> paths() {
        return Set.copyOf(known);
    }

    /** The projects' by path, and the user's last. */
    List<Strayfile> all() {
        return understood.values().stream()
                .sorted(comparing(Strayfile::trusted).thenComparing(Strayfile::path))
                .toList();
    }

    /**
     * Reads it again, and returns whether it says something else now. One that cannot be read keeps what it said last.
     */
    boolean reload(Path path) {
        if (known.add(path)) {
            database.update(handle -> handle.execute("INSERT OR IGNORE INTO strayfiles VALUES (?)", path.toString()));
        }
        try {
            Optional<JsonNode> content = read(path);
            boolean wasBroken = broken.remove(path) != null;
            Optional<JsonNode> before =
                    Optional.ofNullable(understood.get(path)).map(Strayfile::content);
            understood.compute(
                    path,
                    (unused, old) -> content.map(found -> Strayfile.of(path, path.equals(users), found, variables))
                            .orElse(null));
            return wasBroken || !before.equals(content);
        } catch (ProblemException e) {
            broken.put(path, e.problem().detail());
            return false;
        }
    }

    /** Forgets a project's file that is gone, or that no root holds and no command named. */
    void forget(Path path) {
        if (!path.equals(users) && known.remove(path)) {
            understood.remove(path);
            broken.remove(path);
            database.update(handle -> handle.execute("DELETE FROM strayfiles WHERE path = ?", path.toString()));
        }
    }

    /** By the nearest that has something to say of the file. */
    Optional<Note.Method> methodFor(Path file) {
        boolean explicitOnly = isExplicitOnly(file);
        return over(file)
                .flatMap(
                        toml -> toml
                                .tracks(file, explicitOnly)
                                .map(tracks -> Optional.of(toml.method()).filter(unused -> tracks))
                                .stream())
                .findFirst()
                .orElse(Optional.empty());
    }

    boolean isExplicitOnly(Path file) {
        return over(file)
                .flatMap(toml -> toml.explicitOnly().stream())
                .findFirst()
                .orElse(false);
    }

    /** Whether one that speaks for the file cannot be read, so that its silence means nothing. */
    boolean isInDoubt(Path file) {
        return broken.keySet().stream()
                .anyMatch(path -> path.equals(users) || file.startsWith(requireNonNull(path.getParent())));
    }

    List<String> workspacesOf(NoteRow note) {
        return !note.labels().workspaces().isEmpty()
                ? note.labels().workspaces()
                : over(note.path())
                        .flatMap(toml -> toml.workspaces().stream())
                        .filter(group -> group.selects(note.path()))
                        .map(Strayfile.Group::name)
                        .distinct()
                        .toList();
    }

    /** Those of the nearest file that has any. */
    public SyncKeys syncKeysFor(Path file) {
        JsonNode keys = over(file)
                .map(toml -> toml.content().path("sync"))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(MissingNode.getInstance());
        return new SyncKeys(
                keys.path("git_auto_commit").booleanValue(),
                keys.path("commit_message").asText("strayfiles: auto-save"),
                keys.path("git_remote").textValue());
    }

    List<Warning> warnings() {
        return Stream.concat(
                        broken.entrySet().stream()
                                .map(fault -> new Warning(
                                        Warning.Kind.METADATA,
                                        fault.getKey(),
                                        fault.getValue().replace(fault.getKey() + ", ", ""))),
                        all().stream()
                                .flatMap(toml -> toml.faults().stream()
                                        .map(fault -> new Warning(
                                                Warning.Kind.METADATA, toml.path(), "passed over: " + fault))))
                .toList();
    }

    /** Those that speak for a file, the nearest first and the user's last. */
    Stream<Strayfile> over(Path file) {
        Stream<Path> above = understood.size() > (understood.containsKey(users) ? 1 : 0)
                ? Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                        .map(folder -> folder.resolve(Strayfile.NAME))
                        .filter(path -> !path.equals(users))
                : Stream.empty();
        return Stream.concat(above, Stream.of(users)).map(understood::get).filter(Objects::nonNull);
    }

    /**
     * The change that gives the file other content and leaves the rest of its text, comments too. Empty if it has that
     * content.
     */
    Optional<FileChange> edit(Path path, Consumer<ObjectNode> change) {
        return edit(path, change, text -> text);
    }

    /**
     * @param headStart makes as much of the change in the text as it can, such as a new name above a table and its
     * comments
     */
    Optional<FileChange> edit(Path path, Consumer<ObjectNode> change, UnaryOperator<String> headStart) {
        try {
            Optional<FileSnapshot> before = FileSnapshot.of(path, MAX_BYTES);
            Text text = before.flatMap(found -> Text.decode(found.bytes()))
                    .filter(found -> !found.content().isBlank())
                    .orElse(new Text("version = 1\n", new Encoding(UTF_8, false)));
            read(path);
            ObjectNode wanted = ConfigFormat.toml().parse(text.content());
            change.accept(wanted);
            String edited = ConfigFormat.toml().edit(headStart.apply(text.content()), wanted);
            byte[] bytes = text.encoding()
                    .encode(edited)
                    .orElseThrow(() -> unusable(path, 1, "its encoding cannot spell that name; save it as UTF-8"));
            return edited.equals(text.content())
                    ? Optional.empty()
                    : Optional.of(FileChange.write(path, before, new Content(bytes), Write.Cause.NOTE));
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        } catch (SyntaxException e) {
            throw unusable(path, e.line(), e.getMessage());
        } catch (UnsupportedOperationException e) {
            throw unusable(path, 1, "'settings', 'roots' or 'workspaces' is not the table or list that it must be");
        }
    }

    private static Optional<JsonNode> read(Path path) {
        try {
            Optional<FileSnapshot> found = FileSnapshot.of(path, MAX_BYTES);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            // The empty file in the middle of a save is valid TOML, and would untrack every note.
            if (OpenWriters.overlapped(path, found.get().stat())) {
                throw new FileChangedException(path);
            }
            String text = Text.read(found.get().bytes()).orElseThrow(() -> unusable(path, 1, "it is not a text file"));
            JsonNode content = ConfigFormat.toml().parse(text);
            if (content.path("version").asInt(1) != 1) {
                throw unusable(
                        path,
                        (int) text.substring(0, text.indexOf("version") + 1)
                                .lines()
                                .count(),
                        "only version 1 is known");
            }
            return Optional.of(content);
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        } catch (SyntaxException e) {
            throw unusable(path, e.line(), e.getMessage());
        }
    }

    private static ProblemException unusable(Path path, int line, @Nullable String cause) {
        return ProblemException.misconfigured(
                "bad_toml",
                path + ", line " + line + ": " + cause,
                "Correct it. Until then its notes stay as they are.");
    }
}

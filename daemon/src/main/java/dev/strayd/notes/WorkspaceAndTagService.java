package dev.strayd.notes;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.context.GlobDialect;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Workspace;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Workspaces and tags, taken over all notes. What describes one is kept in a {@code strayfiles.toml}. */
public record WorkspaceAndTagService(NoteService notes) {
    /** By name, with those that are only there as the start of a longer name. */
    public List<Workspace> workspaces() {
        var counts = new TreeMap<String, Integer>(comparing(name -> name.replace('/', '\0')));
        tomls().all().stream()
                .flatMap(toml -> toml.workspaces().stream())
                .flatMap(group -> withParents(group.name()))
                .forEach(name -> counts.put(name, 0));
        notes.list()
                .store()
                .live()
                .forEach(note -> tomls().workspacesOf(note).stream()
                        .flatMap(WorkspaceAndTagService::withParents)
                        .distinct()
                        .forEach(name -> counts.merge(name, 1, Integer::sum)));
        return counts.entrySet().stream()
                .map(count -> {
                    List<Strayfile> files = tomls().all().stream()
                            .filter(toml -> toml.content().path("workspaces").has(count.getKey()))
                            .toList();
                    List<JsonNode> tables = files.stream()
                            .map(toml -> toml.content().path("workspaces").path(count.getKey()))
                            .toList();
                    return new Workspace(
                            count.getKey(),
                            count.getValue(),
                            first(tables, "description"),
                            first(tables, "color"),
                            first(tables, "icon"),
                            tables.stream()
                                    .flatMap(table -> JsonValues.items(table.path("include")).stream())
                                    .map(JsonNode::asText)
                                    .toList(),
                            files.stream().map(Strayfile::path).toList());
                })
                .toList();
    }

    public Workspace define(Workspace.Define request) {
        String name = Labels.require("workspace", request.name());
        Stream.of(request.include(), request.exclude())
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .filter(glob -> !glob.matches("(/|~/|\\*\\*).*") || !GlobDialect.isUsable(glob))
                .findFirst()
                .ifPresent(glob -> {
                    throw ProblemException.badInput(
                            "bad_glob",
                            "'" + glob + "' is not a glob from /, ~/ or **",
                            "Give it whole, with its brackets closed.");
                });
        Consumer<ObjectNode> describe = content -> {
            ObjectNode table = content.withObjectProperty("workspaces").withObjectProperty(name);
            Optional.ofNullable(request.description()).ifPresent(text -> table.put("description", text));
            Optional.ofNullable(request.color()).ifPresent(text -> table.put("color", text));
            Optional.ofNullable(request.icon()).ifPresent(text -> table.put("icon", text));
            Optional.ofNullable(request.include()).ifPresent(globs -> table.set("include", JsonValues.words(globs)));
            Optional.ofNullable(request.exclude()).ifPresent(globs -> table.set("exclude", JsonValues.words(globs)));
        };
        return notes.indexer().call(() -> {
            notes.indexer()
                    .write(tomls().edit(tomls().users(), describe).stream().toList());
            return workspaces().stream()
                    .filter(workspace -> workspace.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        });
    }

    /** With those below it. No note is ever removed. */
    public Note.Renamed renameWorkspace(Note.Rename request) {
        String from = Labels.require("workspace", request.from());
        Optional<String> to = Optional.ofNullable(request.to()).map(name -> Labels.require("workspace", name));
        requireKnown(
                "workspace", from, workspaces().stream().map(Workspace::name).toList());
        Function<String, Optional<String>> renamed = name -> NoteQueries.isIn(name, from)
                ? to.map(other -> other + name.substring(from.length()))
                : Optional.of(name);
        var renaming = new LabelRename(notes, "workspaces", renamed);
        return renaming.apply(labels -> labels.with(labels.tags(), renaming.each(labels.workspaces())));
    }

    /** The pinned first, then by name. */
    public List<Note.Label> tags() {
        List<JsonNode> tables =
                tomls().all().stream().map(toml -> toml.content().path("tags")).toList();
        Set<String> pinned = tables.stream()
                .flatMap(table -> JsonValues.items(table.path("pinned")).stream())
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .collect(toSet());
        var counts = new TreeMap<String, Integer>();
        Stream.concat(
                        pinned.stream(),
                        tables.stream()
                                .flatMap(JsonNode::propertyStream)
                                .filter(entry -> entry.getValue().isObject())
                                .map(Map.Entry::getKey))
                .forEach(name -> counts.put(name, 0));
        notes.list()
                .store()
                .live()
                .flatMap(note -> note.labels().tags().stream())
                .forEach(name -> counts.merge(name, 1, Integer::sum));
        return counts.entrySet().stream()
                .map(count -> {
                    List<JsonNode> own = tables.stream()
                            .map(table -> table.path(count.getKey()))
                            .toList();
                    return new Note.Label(
                            count.getKey(),
                            count.getValue(),
                            pinned.contains(count.getKey()),
                            first(own, "description"),
                            first(own, "color"),
                            first(own, "icon"));
                })
                .sorted(comparing(label -> !label.pinned()))
                .toList();
    }

    public Note.Renamed renameTag(Note.Rename request) {
        String from = Labels.require("tag", request.from());
        Optional<String> to = Optional.ofNullable(request.to()).map(name -> Labels.require("tag", name));
        requireKnown("tag", from, tags().stream().map(Note.Label::name).toList());
        Function<String, Optional<String>> renamed = name -> name.equals(from) ? to : Optional.of(name);
        var renaming = new LabelRename(notes, "tags", renamed);
        return renaming.apply(labels -> labels.with(renaming.each(labels.tags()), labels.workspaces()));
    }

    private static void requireKnown(String what, String name, List<String> known) {
        if (!known.contains(name)) {
            throw ProblemException.notFound(
                    "no_such_" + what,
                    "there is no " + what + " '" + name + "'",
                    Spelling.close(name, known)
                            .map(near -> "Did you mean '" + near + "'?")
                            .orElse("Check the name."));
        }
    }

    private static Stream<String> withParents(String name) {
        return IntStream.rangeClosed(1, name.length())
                .filter(end -> end == name.length() || name.charAt(end) == '/')
                .mapToObj(end -> name.substring(0, end));
    }

    private static @Nullable String first(List<JsonNode> tables, String field) {
        return tables.stream()
                .map(table -> table.path(field))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .findFirst()
                .orElse(null);
    }

    private Strayfiles tomls() {
        return notes.list().tomls();
    }
}

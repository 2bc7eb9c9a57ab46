package dev.strayd.notes;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.concurrent.Worker;
import dev.strayd.context.GlobDialect;
import dev.strayd.formats.JsonValues;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Workspace;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists, describes and renames workspaces and tags, across all notes and all {@code strayfiles.toml} files. */
final class WorkspaceAndTagService {
    private final Worker worker;
    private final NoteStore store;
    private final StrayfileStore strayfiles;
    private final NoteEditor editor;
    private final NoteWriter writer;

    WorkspaceAndTagService(
            Worker worker, NoteStore store, StrayfileStore strayfiles, NoteEditor editor, NoteWriter writer) {
        this.worker = worker;
        this.store = store;
        this.strayfiles = strayfiles;
        this.editor = editor;
        this.writer = writer;
    }

    /** Returns the workspaces by name, including parents such as {@code work} that exist only through a child. */
    List<Workspace> workspaces() {
        var counts = new TreeMap<String, Integer>(comparing(name -> name.replace('/', '\0')));
        for (JsonNode tables : sections("workspaces")) {
            tables.forEachEntry((name, table) -> withParents(name).forEach(parent -> counts.put(parent, 0)));
        }
        store.live()
                .forEach(note -> strayfiles.workspacesOf(note.path(), note.labels()).stream()
                        .flatMap(WorkspaceAndTagService::withParents)
                        .distinct()
                        .forEach(name -> counts.merge(name, 1, Integer::sum)));
        var workspaces = new ArrayList<Workspace>();
        counts.forEach((name, count) -> workspaces.add(describeWorkspace(name, count)));
        return workspaces;
    }

    /** Describes a workspace in the user's own {@code strayfiles.toml}. */
    Workspace define(Workspace.Define request) {
        String name = Labels.requireName("workspace", request.name());
        requireGlobs(request.include());
        requireGlobs(request.exclude());
        Consumer<ObjectNode> describe = content -> {
            ObjectNode table = content.withObjectProperty("workspaces").withObjectProperty(name);
            Optional.ofNullable(request.description()).ifPresent(text -> table.put("description", text));
            Optional.ofNullable(request.color()).ifPresent(text -> table.put("color", text));
            Optional.ofNullable(request.icon()).ifPresent(text -> table.put("icon", text));
            Optional.ofNullable(request.include()).ifPresent(globs -> table.set("include", JsonValues.strings(globs)));
            Optional.ofNullable(request.exclude()).ifPresent(globs -> table.set("exclude", JsonValues.strings(globs)));
        };
        return worker.call(() -> {
            writer.write(StrayfileIo.edit(strayfiles.userFile(), describe));
            return workspaces().stream()
                    .filter(workspace -> workspace.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        });
    }

    /** Renames or deletes a workspace and the workspaces nested in it. No note is ever removed. */
    Note.Renamed renameWorkspace(Note.Rename request) {
        String from = Labels.requireName("workspace", request.from());
        Optional<String> to = Optional.ofNullable(request.to()).map(name -> Labels.requireName("workspace", name));
        requireKnown(
                "workspace", from, workspaces().stream().map(Workspace::name).toList());
        Function<String, Optional<String>> newName = name -> NoteQueries.isWithin(name, from)
                ? to.map(parent -> parent + name.substring(from.length()))
                : Optional.of(name);
        return worker.call(() -> apply(new LabelRename("workspaces", newName)));
    }

    /** Returns the tags: the pinned ones first, and then by name. */
    List<Note.Label> tags() {
        List<JsonNode> sections = sections("tags");
        Set<String> pinned = sections.stream()
                .flatMap(section -> JsonValues.items(section.path("pinned")).stream())
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .collect(toSet());
        var counts = new TreeMap<String, Integer>();
        pinned.forEach(name -> counts.put(name, 0));
        sections.stream()
                .flatMap(JsonNode::propertyStream)
                .filter(table -> table.getValue().isObject())
                .forEach(table -> counts.put(table.getKey(), 0));
        store.live().forEach(note -> note.labels().tags().forEach(name -> counts.merge(name, 1, Integer::sum)));
        var tags = new ArrayList<Note.Label>();
        counts.forEach((name, count) -> {
            List<JsonNode> tables =
                    sections.stream().map(section -> section.path(name)).toList();
            String description = firstText(tables, "description");
            String color = firstText(tables, "color");
            tags.add(new Note.Label(name, count, pinned.contains(name), description, color, firstText(tables, "icon")));
        });
        tags.sort(comparing(tag -> !tag.pinned()));
        return tags;
    }

    Note.Renamed renameTag(Note.Rename request) {
        String from = Labels.requireName("tag", request.from());
        Optional<String> to = Optional.ofNullable(request.to()).map(name -> Labels.requireName("tag", name));
        requireKnown("tag", from, tags().stream().map(Note.Label::name).toList());
        return worker.call(() -> apply(new LabelRename("tags", name -> name.equals(from) ? to : Optional.of(name))));
    }

    /** Renames a label in every note and TOML file. A missing note whose labels are in its file is left as it is. */
    private Note.Renamed apply(LabelRename rename) {
        List<NoteRow> affected = store.live()
                .filter(note -> !rename.applyTo(note.labels()).equals(note.labels()))
                .filter(note -> !(note.isMissing() && note.method().inFile()))
                .sorted(comparing(NoteRow::path))
                .toList();
        var relabelled = new ArrayList<NoteRow>();
        var edits = new ArrayList<FileChange>();
        for (NoteRow known : affected) {
            NoteRow note = editor.reread(known.id());
            Labels labels = rename.applyTo(note.labels());
            edits.addAll(editor.changesToRelabel(note, labels));
            relabelled.add(note.with(labels));
        }
        strayfiles.all().forEach(strayfile -> edits.addAll(rename.changesTo(strayfile)));
        List<Write> writes = writer.write(edits);
        Map<Path, List<Write>> byFile = writes.stream().collect(groupingBy(Write::path));
        List<Note> changed = relabelled.stream()
                .map(note -> editor.recordLabels(note, byFile.getOrDefault(note.path(), List.of())))
                .toList();
        return new Note.Renamed(changed, writes);
    }

    private Workspace describeWorkspace(String name, int count) {
        var files = new ArrayList<Path>();
        var tables = new ArrayList<JsonNode>();
        var globs = new ArrayList<String>();
        for (Strayfile strayfile : strayfiles.all()) {
            JsonNode table = strayfile.content().path("workspaces").get(name);
            if (table != null) {
                files.add(strayfile.path());
                tables.add(table);
                JsonValues.items(table.path("include")).forEach(glob -> globs.add(glob.asText()));
            }
        }
        String description = firstText(tables, "description");
        String color = firstText(tables, "color");
        return new Workspace(name, count, description, color, firstText(tables, "icon"), globs, files);
    }

    private List<JsonNode> sections(String name) {
        return strayfiles.all().stream().map(toml -> toml.content().path(name)).toList();
    }

    private static void requireGlobs(@Nullable List<String> globs) {
        for (String glob : requireNonNullElse(globs, List.<String>of())) {
            if (!glob.matches("(/|~/|\\*\\*).*") || !GlobDialect.isUsable(glob)) {
                throw ProblemException.badInput(
                        "bad_glob",
                        "'" + glob + "' is not a glob from /, ~/ or **",
                        "Give it whole, with its brackets closed.");
            }
        }
    }

    private static void requireKnown(String kind, String name, List<String> known) {
        if (!known.contains(name)) {
            Optional<String> suggestion = Spelling.close(name, known).map(near -> "Did you mean '" + near + "'?");
            throw ProblemException.notFound(
                    "no_such_" + kind, "there is no " + kind + " '" + name + "'", suggestion.orElse("Check the name."));
        }
    }

    private static Stream<String> withParents(String name) {
        return IntStream.rangeClosed(1, name.length())
                .filter(end -> end == name.length() || name.charAt(end) == '/')
                .mapToObj(end -> name.substring(0, end));
    }

    private static @Nullable String firstText(List<JsonNode> tables, String field) {
        for (JsonNode table : tables) {
            if (table.path(field).isTextual()) {
                return table.path(field).asText();
            }
        }
        return null;
    }
}

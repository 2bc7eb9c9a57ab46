package dev.strayd.notes;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.RealPaths;
import dev.strayd.paths.PathQueries;
import dev.strayd.search.SearchIndex;
import dev.strayd.spec.Hit;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.Write;
import dev.strayd.store.Page;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What can be asked about notes. */
public record NoteQueries(NoteStore store, Strayfiles tomls, SearchIndex texts, PathQueries paths) {
    private static final int SHORTEST_ID = 4;
    private static final Comparator<NoteRow> PINNED_FIRST =
            comparing((NoteRow note) -> !note.labels().pinned()).thenComparing(NoteRow::path);

    /** All that is given must hold. A workspace takes in those below it. */
    public record Wanted(List<String> tags, List<String> workspaces, Path under) {}

    public List<Note> list(Wanted wanted) {
        return matching(
                        Labels.names("tag", wanted.tags()),
                        Labels.names("workspace", wanted.workspaces()),
                        RealPaths.ofDirectory(wanted.under()))
                .sorted(PINNED_FIRST)
                .map(this::describe)
                .toList();
    }

    /** Also one that is in the trash. */
    public Note get(String name) {
        return describe(find(name).orElseThrow(() -> unknown(name)));
    }

    public Optional<Note> live(String id) {
        return store.withId(id).filter(NoteRow::isLive).map(this::describe);
    }

    /** The newest first. */
    public List<Note> trash() {
        return store.trash()
                .sorted(comparing((NoteRow note) -> note.deleted().orElseThrow())
                        .reversed())
                .map(this::describe)
                .toList();
    }

    /** A tag is a note's own, or that of a registered path which the file is in. */
    public List<Hit> search(String typed, Wanted wanted, Optional<Hit.Kind> kind, Page page) {
        var scopes = new ArrayList<Collection<Path>>(
                wanted.under().getNameCount() == 0
                        ? List.of()
                        : List.of(List.of(RealPaths.ofDirectory(wanted.under()))));
        for (String tag : Labels.names("tag", wanted.tags())) {
            scopes.add(Stream.concat(
                            matching(List.of(tag), List.of(), Path.of("/")).map(NoteRow::path),
                            paths.tagged(List.of(new TagPattern(tag))).stream())
                    .toList());
        }
        if (!wanted.workspaces().isEmpty() || kind.equals(Optional.of(Hit.Kind.NOTE))) {
            scopes.add(matching(List.of(), Labels.names("workspace", wanted.workspaces()), Path.of("/"))
                    .map(NoteRow::path)
                    .toList());
        }
        Optional<Boolean> instructions =
                kind.filter(one -> one != Hit.Kind.NOTE).map(one -> one == Hit.Kind.INSTRUCTIONS);
        return texts.search(typed, new SearchIndex.Within(instructions, scopes), page).stream()
                .map(hit -> store.at(hit.path())
                        .map(note -> new Hit(
                                hit.path(),
                                hit.line(),
                                hit.snippet(),
                                hit.marks(),
                                hit.score(),
                                note.id(),
                                note.labels().alias()))
                        .orElse(hit))
                .toList();
    }

    /** A live one. */
    NoteRow require(String name) {
        NoteRow note = find(name).orElseThrow(() -> unknown(name));
        if (!note.isLive()) {
            throw ProblemException.notFound(
                    "no_such_note",
                    "the note " + note.path() + " is in the trash",
                    "`strayctl note trash restore " + note.id() + "` brings it back.");
        }
        return note;
    }

    /** By absolute path, by id or either end of one, or by alias. One in the trash counts only if no live one does. */
    Optional<NoteRow> find(String name) {
        if (name.startsWith("/")) {
            Path path = plain(name);
            return store.at(path).or(() -> store.trashedAt(path));
        }
        String folded = Spelling.fold(name);
        Predicate<NoteRow> isMeant = note -> (folded.length() >= SHORTEST_ID
                        && (note.id().startsWith(folded) || note.id().endsWith(folded)))
                || (note.labels().alias() != null
                        && Spelling.fold(note.labels().alias()).equals(folded));
        return store.withId(folded)
                .or(() -> only(name, store.live().filter(isMeant).toList()))
                .or(() -> only(name, store.trash().filter(isMeant).toList()));
    }

    Note describe(NoteRow note) {
        return describe(note, List.of());
    }

    Note describe(NoteRow note, List<Write> writes) {
        Labels labels = note.labels();
        return new Note(
                note.id(),
                note.path(),
                note.lastRead().title(),
                labels.alias(),
                labels.tags(),
                tomls.workspacesOf(note),
                labels.pinned(),
                labels.sync(),
                note.tracking().method(),
                note.tracking().owned(),
                note.lastRead().missing(),
                note.lastRead().modified(),
                note.deleted().orElse(null),
                writes);
    }

    Stream<NoteRow> matching(List<String> tags, List<String> workspaces, Path under) {
        return store.live()
                .filter(note -> note.path().startsWith(under)
                        && note.labels().tags().containsAll(tags)
                        && workspaces.stream()
                                .allMatch(wanted ->
                                        tomls.workspacesOf(note).stream().anyMatch(name -> isIn(name, wanted))));
    }

    static boolean isIn(String workspace, String outer) {
        return (workspace + "/").startsWith(outer + "/");
    }

    /** Under its real parent. */
    static Path plain(String absolute) {
        if ((absolute + "/").contains("/../") || absolute.indexOf('\0') >= 0) {
            throw ProblemException.badInput(
                    "bad_path", "'" + absolute + "' is not a plain path", "Give it without '..'.");
        }
        return RealPaths.of(Path.of(absolute));
    }

    static ProblemException unknown(String name) {
        return ProblemException.notFound(
                "no_such_note",
                name.startsWith("/") ? name + " is not a note" : "no note has the id or alias '" + name + "'",
                "`strayctl note list` shows them, and `strayctl note track FILE` makes one.");
    }

    private static Optional<NoteRow> only(String name, List<NoteRow> found) {
        if (found.size() > 1) {
            throw ProblemException.badInput(
                    "ambiguous",
                    "'" + name + "' matches " + found.size() + " notes",
                    "Give one of their ids:\n"
                            + found.stream()
                                    .limit(8)
                                    .map(note -> "  " + note.id() + "  "
                                            + note.path().toString().replace("\n", "\\n"))
                                    .collect(joining("\n")));
        }
        return found.stream().findFirst();
    }
}

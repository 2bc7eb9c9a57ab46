package dev.strayd.notes;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.RealPaths;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.paths.PathQueries;
import dev.strayd.search.SearchIndex;
import dev.strayd.search.SearchIndex.SearchScope;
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
import java.util.stream.Stream;

/** Looks up, lists and searches notes. It changes nothing, and may be used from any thread. */
public final class NoteQueries {
    private static final int MIN_ID_LENGTH = 4;
    private static final Comparator<NoteRow> PINNED_FIRST =
            comparing((NoteRow note) -> !note.labels().pinned()).thenComparing(NoteRow::path);

    /** Selects the notes under a folder that have all these tags and workspaces. A nested workspace counts too. */
    record NoteFilter(List<String> tags, List<String> workspaces, Path under) {}

    private final NoteStore store;
    private final StrayfileStore strayfiles;
    private final SearchIndex searchIndex;
    private final PathQueries paths;

    NoteQueries(NoteStore store, StrayfileStore strayfiles, SearchIndex searchIndex, PathQueries paths) {
        this.store = store;
        this.strayfiles = strayfiles;
        this.searchIndex = searchIndex;
        this.paths = paths;
    }

    /** Returns the note with this path, id or alias, even if the note is in the trash. */
    public Note get(String name) {
        return describe(require(name));
    }

    public Optional<Note> live(String id) {
        return store.withId(id).filter(NoteRow::isLive).map(this::describe);
    }

    public AutoCommitSettings autoCommitSettingsFor(Path file) {
        return strayfiles.autoCommitSettingsFor(file);
    }

    List<Note> list(NoteFilter filter) {
        List<String> tags = Labels.parseNames("tag", filter.tags());
        List<String> workspaces = Labels.parseNames("workspace", filter.workspaces());
        Path under = RealPaths.ofDirectory(filter.under());
        Stream<NoteRow> notes =
                matching(tags, workspaces).filter(note -> note.path().startsWith(under));
        return notes.sorted(PINNED_FIRST).map(this::describe).toList();
    }

    /** Returns the notes in the trash, the most recently removed first. */
    List<Note> trash() {
        Comparator<NoteRow> byRemoval = comparing(note -> note.deleted().orElseThrow());
        return store.trash().sorted(byRemoval.reversed()).map(this::describe).toList();
    }

    /** Searches notes and indexed files. A tag selects the notes that have it, and the files in paths that have it. */
    List<Hit> search(String typed, NoteFilter filter, Optional<Hit.Kind> kind, Page page) {
        var scopes = new ArrayList<Collection<Path>>();
        if (filter.under().getNameCount() > 0) {
            scopes.add(List.of(RealPaths.ofDirectory(filter.under())));
        }
        for (String tag : Labels.parseNames("tag", filter.tags())) {
            var tagged = new ArrayList<>(paths.tagged(List.of(new TagPattern(tag))));
            matching(List.of(tag), List.of()).forEach(note -> tagged.add(note.path()));
            scopes.add(tagged);
        }
        if (!filter.workspaces().isEmpty() || kind.equals(Optional.of(Hit.Kind.NOTE))) {
            List<String> workspaces = Labels.parseNames("workspace", filter.workspaces());
            scopes.add(matching(List.of(), workspaces).map(NoteRow::path).toList());
        }
        Optional<Boolean> instructions =
                kind.filter(given -> given != Hit.Kind.NOTE).map(given -> given == Hit.Kind.INSTRUCTIONS);
        var scope = new SearchScope(instructions, scopes);
        return WorkTreeCopies.distinctHits(
                page,
                best -> searchIndex.search(typed, scope, best).stream()
                        .map(this::withNote)
                        .toList());
    }

    NoteRow requireLive(String name) {
        NoteRow note = require(name);
        if (!note.isLive()) {
            throw ProblemException.notFound(
                    "no_such_note",
                    "the note " + note.path() + " is in the trash",
                    "`strayctl note trash restore " + note.id() + "` brings it back.");
        }
        return note;
    }

    /** Finds a note by absolute path, id, either end of an id, or alias. Live notes come before those in the trash. */
    Optional<NoteRow> find(String name) {
        if (name.startsWith("/")) {
            Path path = NotePathValidator.requirePlain(name);
            return store.at(path).or(() -> store.trashedAt(path));
        }
        return store.withId(Spelling.fold(name))
                .or(() -> onlyMatch(name, store.live()))
                .or(() -> onlyMatch(name, store.trash()));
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
                strayfiles.workspacesOf(note.path(), labels),
                labels.pinned(),
                labels.sync(),
                note.method(),
                note.tracking().owned(),
                note.isMissing(),
                note.lastRead().modified(),
                note.deleted().orElse(null),
                writes);
    }

    /** Returns whether a workspace is {@code outer} itself or nested in it, as {@code work/ops} is in {@code work}. */
    static boolean isWithin(String workspace, String outer) {
        return (workspace + "/").startsWith(outer + "/");
    }

    static ProblemException noSuchNote(String name) {
        return ProblemException.notFound(
                "no_such_note",
                name.startsWith("/") ? name + " is not a note" : "no note has the id or alias '" + name + "'",
                "`strayctl note list` shows them, and `strayctl note track FILE` makes one.");
    }

    private NoteRow require(String name) {
        return find(name).orElseThrow(() -> noSuchNote(name));
    }

    private Stream<NoteRow> matching(List<String> tags, List<String> workspaces) {
        return store.live()
                .filter(note -> note.labels().tags().containsAll(tags))
                .filter(note -> workspaces.stream().allMatch(workspace -> isMember(note, workspace)));
    }

    private boolean isMember(NoteRow note, String workspace) {
        return strayfiles.workspacesOf(note.path(), note.labels()).stream().anyMatch(name -> isWithin(name, workspace));
    }

    private Hit withNote(Hit hit) {
        NoteRow note = store.at(hit.path()).filter(found -> !found.isMissing()).orElse(null);
        if (note == null) {
            return hit;
        }
        String alias = note.labels().alias();
        return new Hit(hit.path(), hit.line(), hit.snippet(), hit.marks(), hit.score(), note.id(), alias);
    }

    private static Optional<NoteRow> onlyMatch(String name, Stream<NoteRow> candidates) {
        String folded = Spelling.fold(name);
        List<NoteRow> found = candidates.filter(note -> hasName(note, folded)).toList();
        if (found.size() > 1) {
            String ids = found.stream()
                    .limit(8)
                    .map(note ->
                            "  " + note.id() + "  " + note.path().toString().replace("\n", "\\n"))
                    .collect(joining("\n"));
            throw ProblemException.badInput(
                    "ambiguous", "'" + name + "' matches " + found.size() + " notes", "Give one of their ids:\n" + ids);
        }
        return found.stream().findFirst();
    }

    private static boolean hasName(NoteRow note, String folded) {
        String alias = note.labels().alias();
        boolean endOfId = note.id().startsWith(folded) || note.id().endsWith(folded);
        return (endOfId && folded.length() >= MIN_ID_LENGTH)
                || (alias != null && Spelling.fold(alias).equals(folded));
    }
}

package dev.strayd.context;

import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.documents.Format;
import dev.strayd.documents.SyntaxException;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.Unit;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** One agent's loading, as its {@link Loader} plays it through. */
public final class Load {
    /** Imports that branch can multiply without end. */
    private static final int MAX_ENTRIES = 5000;

    private final Loader loader;
    private final Start start;
    private final Disk disk;
    private final Path project;
    private final List<Piece> pieces = new ArrayList<>();
    private final Set<Path> loaded = new HashSet<>();
    private final Set<Skip> skips = new LinkedHashSet<>();
    private final List<AgentContext.Limit> limits = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private Load(Loader loader, Start start, Disk disk) {
        this.loader = loader;
        this.start = start;
        this.disk = disk;
        this.project = disk.projectOf(start.dir());
    }

    public static Load of(Loader loader, Start start, Disk disk) {
        var load = new Load(loader, start, disk);
        loader.load(load);
        return load;
    }

    public Loader loader() {
        return loader;
    }

    public Start start() {
        return start;
    }

    public List<Piece> pieces() {
        return pieces;
    }

    /** Without those that are loaded after all, by another way. */
    public List<Skip> skips() {
        var said = new HashSet<List<?>>();
        return skips.stream()
                .filter(skip -> skip.cause() == Cause.CYCLE
                        || (skip.cause() == Cause.DUPLICATE
                                ? pieces.stream()
                                        .noneMatch(piece -> piece.path().equals(skip.path()))
                                : !has(skip.path())))
                .filter(skip -> said.add(List.of(skip.path(), skip.via())))
                .toList();
    }

    public List<AgentContext.Limit> limits() {
        return limits;
    }

    public boolean has(Path path) {
        return disk.exists(path) && loaded.contains(disk.real(path));
    }

    public int charsAtStart() {
        return pieces.stream()
                .filter(piece -> piece.when() == When.START)
                .mapToInt(piece -> piece.text().length())
                .sum();
    }

    /** A path as it is best read in a sentence. */
    public String name(Path path) {

        if (path.startsWith(project) && !project.equals(start.home())) {
            return path.equals(start.dir()) ? "." : start.dir().relativize(path).toString();
        }
        return path.startsWith(start.home()) ? "~/" + start.home().relativize(path) : path.toString();
    }

    /** Whoever made a link in a cloned repository must not learn by it what some other file says. */
    boolean mayQuote(SourceFile file) {
        return file.path().startsWith(project) || !disk.wasReachedByLink(file);
    }

    Disk disk() {
        return disk;
    }

    /** Empty if nothing is there. If something is and it cannot be read, that is noted. */
    Optional<Piece> open(Path path, Scope scope, String reason) {
        Optional<SourceFile> file = disk.read(path);
        if (file.isEmpty()) {
            explainAbsence(path);
        }
        return file.map(found -> Piece.whole(path, found, scope, reason));
    }

    void explainAbsence(Path path) {
        if (disk.exists(path)) {
            skip(
                    path,
                    Cause.UNREADABLE,
                    disk.isDirectory(path) ? "it is a directory" : "it is not a file that can be read");
        } else if (disk.isLink(path)) {
            skip(path, Cause.LINK, "it is a link that leads nowhere");
        }
    }

    void add(Piece piece) {
        if (start.switchedOff().contains(piece.file().path())) {
            skip(piece.path(), Cause.SWITCHED_OFF, "you said that it is switched off");
        } else if (piece.text().isBlank()) {
            skip(new Skip(piece.path(), Cause.EMPTY, "it holds no text", piece.via(), false));
        } else if (!isFull()) {
            pieces.add(piece);
            loaded.add(piece.file().path());
            if (!piece.file().isUtf8()) {
                note(
                        name(piece.path())
                                + " is not UTF-8. It is counted as the text that it spells, but the agent will read it garbled.");
            }
        }
    }

    void add(Path path, Scope scope, String reason) {
        open(path, scope, reason).ifPresent(this::add);
    }

    /** Of the files that exist, the first; the others are noted as hidden by it. */
    Optional<Path> firstOf(List<Path> candidates) {
        List<Path> there = candidates.stream().filter(disk::isFile).toList();
        there.stream().skip(1).forEach(path -> skip(path, Cause.SHADOWED, name(there.get(0)) + " takes its place"));
        return there.stream().findFirst();
    }

    void skip(Skip skip) {
        if (!isFull()) {
            skips.add(skip);
        }
    }

    void skip(Path path, Cause cause, String reason) {
        skip(new Skip(path, cause, reason, Optional.empty(), false));
    }

    void skipIfThere(Path path, Cause cause, String reason) {
        if (disk.isFile(path)) {
            skip(path, cause, reason);
        }
    }

    boolean isFull() {
        boolean full = pieces.size() + skips.size() >= MAX_ENTRIES;
        if (full) {
            note("There are over " + MAX_ENTRIES + " entries, and the rest are left out.");
        }
        return full;
    }

    /** On one file. */
    void limit(String name, Unit unit, long used, long max, boolean hard, Path path) {
        limits.add(
                new AgentContext.Limit(name, unit, used, max, hard, path, List.of(new AgentContext.Part(path, used))));
    }

    /** On several together. */
    void limit(String name, Unit unit, List<AgentContext.Part> parts, long max, boolean hard) {
        limits.add(new AgentContext.Limit(
                name,
                unit,
                parts.stream().mapToLong(AgentContext.Part::used).sum(),
                max,
                hard,
                null,
                List.copyOf(parts)));
    }

    /** For advice that holds for each file. */
    void adviseLines(int max) {
        pieces.stream()
                .filter(piece -> piece.scope() != Scope.MEMORY)
                .max(comparingInt(Piece::lines))
                .ifPresent(piece -> limit("longest file", Unit.LINES, piece.lines(), max, false, piece.path()));
    }

    void note(String text) {
        notes.add(text);
    }

    /** Empty, and noted, if the file cannot be parsed. */
    JsonNode settings(Path file) {
        try {
            Optional<SourceFile> found = disk.read(file);
            return found.isEmpty()
                    ? MissingNode.getInstance()
                    : Format.of(file).parse(found.get().text());
        } catch (SyntaxException e) {
            note(name(file) + " cannot be read at line " + e.line() + ", so its settings are left out.");
            return MissingNode.getInstance();
        }
    }

    /** With the leftovers, which are the files that the agent never came across */
    public AgentContext describe(List<Skip> leftovers) {
        List<AgentContext.Loaded> all = pieces.stream().map(Piece::describe).toList();
        Loader.Profile profile = loader.profile();
        return new AgentContext(
                profile.id(),
                profile.name(),
                profile.version(),
                profile.basis(),
                start.dir(),
                start.file().orElse(null),
                all,
                Stream.concat(skips().stream(), leftovers.stream())
                        .map(skip -> discreet(skip).describe())
                        .toList(),
                size(all, When.START),
                size(all, When.ON_DEMAND),
                limits,
                List.copyOf(notes));
    }

    /** The name of a file that does not exist is only a word of the text that imports it. */
    private Skip discreet(Skip skip) {
        return skip.via()
                .filter(line -> !mayQuote(line.from()) && !disk.exists(skip.path()))
                .map(line -> new Skip(
                        line.from().path(),
                        skip.cause(),
                        "its import at line " + line.line() + " loads nothing; a linked file's words are not shown",
                        skip.via(),
                        skip.assumed()))
                .orElse(skip);
    }

    private static AgentContext.Size size(List<AgentContext.Loaded> all, When when) {
        List<AgentContext.Loaded> some =
                all.stream().filter(one -> one.when() == when).toList();
        ToIntFunction<ToIntFunction<AgentContext.Loaded>> sum =
                measure -> some.stream().mapToInt(measure).sum();
        return new AgentContext.Size(
                some.size(),
                sum.applyAsInt(AgentContext.Loaded::lines),
                sum.applyAsInt(AgentContext.Loaded::chars),
                sum.applyAsInt(AgentContext.Loaded::tokens));
    }
}

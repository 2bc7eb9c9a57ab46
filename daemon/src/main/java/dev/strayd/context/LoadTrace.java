package dev.strayd.context;

import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.FileNames;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.StrictJson;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.Unit;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.text.MarkupLimit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects the files that one agent loads and skips, and its limits, while its {@link AgentLoader} runs. */
public final class LoadTrace {
    /** The most files that a trace records, since imports that branch can multiply without end. */
    private static final int MAX_ENTRIES = 5000;

    private final AgentLoader loader;
    private final AgentLaunch launch;
    private final CachedFileSystem disk;
    private final AgentRegistry agents;
    private final Path project;
    private final List<LoadedFile> loadedFiles = new ArrayList<>();
    private final Set<Path> loadedRealPaths = new HashSet<>();
    private final Set<SkippedFile> skippedFiles = new LinkedHashSet<>();
    private final List<AgentContext.Limit> limits = new ArrayList<>();
    private final Set<RejectedSettings> rejectedSettings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    LoadTrace(AgentLoader loader, AgentLaunch launch, CachedFileSystem disk, AgentRegistry agents) {
        this.loader = loader;
        this.launch = launch;
        this.disk = disk;
        this.agents = agents;
        this.project = disk.projectOf(launch.dir());
    }

    public String agentName() {
        return loader.profile().name();
    }

    /** Returns the directory in which the agent is started. */
    public Path dir() {
        return launch.dir();
    }

    public AgentLoader loader() {
        return loader;
    }

    public AgentLaunch launch() {
        return launch;
    }

    public List<LoadedFile> loadedFiles() {
        return loadedFiles;
    }

    /** Returns the skipped files, each once, leaving out those that the agent loads after all in another way. */
    public List<SkippedFile> skippedFiles() {
        var said = new HashSet<List<?>>();
        return skippedFiles.stream()
                .filter(skipped -> !isLoadedAnyway(skipped) && said.add(List.of(skipped.path(), skipped.via())))
                .toList();
    }

    /** Returns the files that are skipped for this cause where the agent looks by itself, and not through an import. */
    public List<SkippedFile> skippedDirectly(Cause cause) {
        return skippedFiles().stream()
                .filter(skipped -> skipped.cause() == cause && skipped.via().isEmpty())
                .toList();
    }

    private boolean isLoadedAnyway(SkippedFile skipped) {
        return switch (skipped.cause()) {
            case CYCLE -> false;
            case DUPLICATE ->
                loadedFiles.stream().anyMatch(loaded -> loaded.path().equals(skipped.path()));
            default -> has(skipped.path());
        };
    }

    public List<AgentContext.Limit> limits() {
        return limits;
    }

    public boolean has(Path path) {
        return disk.exists(path) && loadedRealPaths.contains(disk.real(path));
    }

    public int charsAtStart() {
        return loadedFiles.stream()
                .filter(loaded -> loaded.when() == When.START)
                .mapToInt(loaded -> loaded.text().length())
                .sum();
    }

    /** Returns the path as a reason shows it: relative to the start directory, or else to the home folder. */
    public String displayName(Path path) {

        if (path.startsWith(project) && !project.equals(launch.home())) {
            return path.equals(launch.dir())
                    ? "."
                    : launch.dir().relativize(path).toString();
        }
        return path.startsWith(launch.home()) ? "~/" + launch.home().relativize(path) : path.toString();
    }

    /** Returns where an import is written, as {@code file:line}. */
    public String placeOf(Import line) {
        return displayName(line.from().path()) + ":" + line.line();
    }

    /** Whether reasons may quote the file. A cloned repository's link must not reveal a file outside it. */
    public boolean mayQuote(TextFile file) {
        return file.path().startsWith(project) || !disk.wasReachedByLink(file);
    }

    public CachedFileSystem disk() {
        return disk;
    }

    /** Reads a file for loading. If something unreadable is at the path, that is recorded as skipped. */
    public Optional<LoadedFile> open(Path path, Scope scope, String reason) {
        Optional<TextFile> file = disk.read(path);
        if (file.isEmpty()) {
            explainAbsence(path);
        }
        return file.map(found -> LoadedFile.whole(path, found, scope, reason));
    }

    public void explainAbsence(Path path) {
        if (disk.exists(path)) {
            skip(
                    path,
                    Cause.UNREADABLE,
                    disk.isDirectory(path) ? "it is a directory" : "it is not a file that can be read");
        } else if (disk.isLink(path)) {
            skip(path, Cause.LINK, "it is a link that leads nowhere");
        }
    }

    public void add(LoadedFile loaded) {
        if (launch.switchedOff().contains(loaded.file().path())) {
            skip(loaded.path(), Cause.SWITCHED_OFF, "you said that it is switched off");
        } else if (loaded.text().isBlank()) {
            skip(new SkippedFile(loaded.path(), Cause.EMPTY, "it holds no text", loaded.via(), false));
        } else if (!isFull()) {
            loadedFiles.add(loaded);
            this.loadedRealPaths.add(loaded.file().path());
            if (!MarkupLimit.excessIn(loaded.file().text(), 0).isEmpty()) {
                note(displayName(loaded.path())
                        + " has too much markup to parse, so some of its imports may be left out.");
            }
            if (!loaded.file().isUtf8()) {
                note(
                        displayName(loaded.path())
                                + " is not UTF-8. It is counted as the text that it spells, but the agent will read it garbled.");
            }
        }
    }

    /** Records a file whose text the model does get, though only once for this file and an equal one. It costs nothing. */
    public void addAsSentWith(Path equal, LoadedFile loaded) {
        if (!isFull()
                && loadedFiles.stream().noneMatch(earlier -> earlier.path().equals(loaded.path()))) {
            loadedFiles.add(
                    loaded.withText("").because("it equals " + displayName(equal) + ", and is sent once for both"));
            loadedRealPaths.add(loaded.file().path());
        }
    }

    public void add(Path path, Scope scope, String reason) {
        open(path, scope, reason).ifPresent(this::add);
    }

    /** Returns the first of the files that exists, and records the other existing ones as shadowed by it. */
    public Optional<Path> firstExisting(List<Path> candidates) {
        List<Path> there = candidates.stream().filter(disk::isFile).toList();
        there.stream()
                .skip(1)
                .forEach(path -> skip(path, Cause.SHADOWED, displayName(there.get(0)) + " takes its place"));
        return there.stream().findFirst();
    }

    public void skip(SkippedFile skipped) {
        if (!isFull()) {
            skippedFiles.add(skipped);
        }
    }

    public void skip(Path path, Cause cause, String reason) {
        skip(new SkippedFile(path, cause, reason, Optional.empty(), false));
    }

    public void skipImport(Path target, Cause cause, String reason, Import line) {
        skip(new SkippedFile(target, cause, reason, Optional.of(line), false));
    }

    /** Records that a file in a rules folder has the wrong ending, unless no agent could take it for instructions. */
    public void skipForEnding(Path path, String rightEndings) {
        if (agents.mayHaveExtension(FileNames.extension(path.getFileName().toString()))) {
            skip(path, Cause.WRONG_NAME, "only files that end in " + rightEndings + " are rules here");
        }
    }

    public void skipIfThere(Path path, Cause cause, String reason) {
        if (disk.isFile(path)) {
            skip(path, cause, reason);
        }
    }

    public boolean isFull() {
        boolean full = loadedFiles.size() + skippedFiles.size() >= MAX_ENTRIES;
        if (full) {
            note("There are over " + MAX_ENTRIES + " entries, and the rest are left out.");
        }
        return full;
    }

    /** Records a limit on one file. Text past a {@code hard} limit is lost; any other limit is advice. */
    public void addLimit(String name, Unit unit, long used, long max, boolean hard, Path path) {
        limits.add(
                new AgentContext.Limit(name, unit, used, max, hard, path, List.of(new AgentContext.Part(path, used))));
    }

    /** Records a limit on several files together, with what each adds to the total. */
    public void addLimit(String name, Unit unit, List<AgentContext.Part> parts, long max, boolean hard) {
        limits.add(new AgentContext.Limit(
                name,
                unit,
                parts.stream().mapToLong(AgentContext.Part::used).sum(),
                max,
                hard,
                null,
                List.copyOf(parts)));
    }

    /** Records the longest loaded file against the number of lines that the agent's makers advise. */
    public void adviseLines(int max) {
        loadedFiles.stream()
                .filter(loaded -> loaded.scope() != Scope.MEMORY)
                .max(comparingInt(LoadedFile::lines))
                .ifPresent(loaded -> addLimit("longest file", Unit.LINES, loaded.lines(), max, false, loaded.path()));
    }

    public void note(String text) {
        notes.add(text);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the agent's version that the user named or has installed, if either is known. */
    Optional<AgentVersion> followedVersion() {
        return loader.program().flatMap(program -> launch.version().or(() -> program.installed(launch, disk)));
    }

    /** Whether the agent is known to be older than a release. One of unknown version is taken to be the newest. */
    public boolean isVersionBefore(String release) {
        return followedVersion().filter(version -> version.isBefore(release)).isPresent();
    }

    /** Whether the agent is known to be this release or a later one. */
    public boolean isVersionAtLeast(String release) {
        return followedVersion().filter(version -> !version.isBefore(release)).isPresent();
    }

    public void reject(RejectedSettings settings) {
        rejectedSettings.add(settings);
        if (settings.stopsAgent()) {
            note(agentName() + " does not start until " + displayName(settings.path())
                    + " is corrected. This is what it would load but for that.");
        }
    }

    public List<RejectedSettings> rejectedSettings() {
        return List.copyOf(rejectedSettings);
    }

    /** Parses a settings file that the agent reads as plain JSON. A comment, a trailing comma or a byte order mark rejects it. */
    public JsonNode strictSettings(Path file) {
        try {
            Optional<TextFile> found = disk.read(file);
            if (found.isPresent() && disk.hasBom(file)) {
                reject(new RejectedSettings(file, 1, "it starts with a byte order mark"));
            } else if (found.isPresent()) {
                return StrictJson.PLAIN.parse(found.get().text());
            }
        } catch (SyntaxException e) {
            reject(new RejectedSettings(file, e.line(), "it is not plain JSON, without comments and trailing commas"));
        }
        return MissingNode.getInstance();
    }

    /** Parses an agent's settings file. One that is missing or broken gives no settings, and a broken one a note. */
    public JsonNode settings(Path file) {
        try {
            Optional<TextFile> found = disk.read(file);
            return found.isEmpty()
                    ? MissingNode.getInstance()
                    : ConfigFormat.of(file).parse(found.get().text());
        } catch (SyntaxException e) {
            note(displayName(file) + " cannot be read at line " + e.line() + ", so its settings are left out.");
            return MissingNode.getInstance();
        }
    }
}

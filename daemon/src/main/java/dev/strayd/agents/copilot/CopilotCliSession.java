package dev.strayd.agents.copilot;

import static java.util.Objects.requireNonNull;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Goes through the instruction files in the order in which Copilot's command line sends them. */
final class CopilotCliSession {
    static final String MORE_FOLDERS = "COPILOT_CUSTOM_INSTRUCTIONS_DIRS";
    private static final int MAX_HOPS = 8;
    private static final String OWN = ".github/copilot-instructions.md";
    private static final String IN_CLAUDE_FOLDER = ".claude/CLAUDE.md";
    private static final List<String> SHARED = List.of("AGENTS.md", "CLAUDE.md", "GEMINI.md");
    private static final List<String> ALL = List.of(OWN, "AGENTS.md", "CLAUDE.md", IN_CLAUDE_FOLDER, "GEMINI.md");

    private final LoadTrace trace;
    private final CachedFileSystem disk;
    private final Path root;
    private final CopilotCliRules rules;
    /** The files sent, by what makes them equal: when they come, their text, and the files that it imports. */
    private final Map<List<String>, Path> sent = new HashMap<>();

    CopilotCliSession(LoadTrace trace) {
        this.trace = trace;
        this.disk = trace.disk();
        this.root = disk.projectOf(trace.dir());
        this.rules = new CopilotCliRules(trace, root, rule -> {
            if (isAllowed(rule)) {
                trace.add(rule);
            }
        });
    }

    void load() {
        Path home = CopilotCliSettings.homeOf(trace.launch());
        List<Path> ends = Stream.of(root, trace.dir()).distinct().toList();
        List<Path> between = RealPaths.upwardsFrom(trace.dir())
                .filter(directory -> directory.startsWith(root) && !ends.contains(directory))
                .toList();

        trace.open(home.resolve("copilot-instructions.md"), Scope.USER, "yours, for every project")
                .ifPresent(loaded -> add(loaded, home));
        ends.forEach(directory -> loadNames(directory, List.of(OWN), When.START));
        ends.forEach(directory -> loadNames(directory, SHARED, When.START));
        between.forEach(directory -> loadNames(directory, ALL, When.START));
        rules.load(home.resolve("instructions"), CopilotCliRules.ENDING, Scope.USER, When.START);
        ends.forEach(directory -> rules.loadIn(directory, Scope.PROJECT, When.START));
        for (Path folder : CopilotCliSettings.foldersIn(trace.launch(), MORE_FOLDERS)) {
            rules.loadIn(folder, Scope.USER, When.START);
            rules.loadAmongOthers(folder);
        }
        for (Path directory : fromFileUpwards()) {
            loadNames(directory, ALL, When.ON_DEMAND);
            rules.loadIn(directory, Scope.PROJECT, When.ON_DEMAND);
        }

        ends.forEach(directory -> trace.skipIfThere(
                directory.resolve(IN_CLAUDE_FOLDER),
                Cause.UNREACHED,
                "this file is read in other directories, but not in the root or the start directory"));
        between.stream()
                .flatMap(directory ->
                        Stream.of(".github/instructions", ".claude/rules").map(directory::resolve))
                .flatMap(folder -> disk.filesBelow(folder).stream())
                .filter(path -> path.toString().endsWith(".md"))
                .forEach(
                        path -> trace.skip(path, Cause.UNREACHED, "rules between the root and the start are not read"));
    }

    /** Returns the directories of the project that hold the file being worked on, and do not hold the start directory. */
    private List<Path> fromFileUpwards() {
        return trace.launch().file().map(Path::getParent).stream()
                .flatMap(RealPaths::upwardsFrom)
                .filter(directory -> directory.startsWith(root) && !trace.dir().startsWith(directory))
                .toList();
    }

    private void loadNames(Path directory, List<String> names, When when) {
        String reason = when == When.START ? "between the root and the start" : "on the way to the file";
        names.forEach(name -> trace.open(inAnyCase(directory.resolve(name)), Scope.PROJECT, reason)
                .map(loaded -> loaded.at(when))
                .filter(this::isAllowed)
                .ifPresent(loaded -> add(loaded, root)));
    }

    /** Returns the path if it exists, or else a neighbour whose name differs only in case. */
    private Path inAnyCase(Path path) {
        String name = path.getFileName().toString();
        return disk.exists(path)
                ? path
                : disk.list(requireNonNull(path.getParent())).stream()
                        .filter(other -> other.getFileName().toString().equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(path);
    }

    /** A link may lead anywhere from the places that are read at start, but not from those on the way to a file. */
    private boolean isAllowed(LoadedFile loaded) {
        boolean escapes = fromFileUpwards().stream().anyMatch(loaded.path()::startsWith)
                && loaded.when() == When.ON_DEMAND
                && !loaded.file().path().startsWith(disk.real(root));
        if (escapes) {
            trace.skip(loaded.path(), Cause.LINK, "it is a link that leaves the project");
        }
        return !escapes;
    }

    private void add(LoadedFile loaded, Path boundary) {
        List<Import> imports = loaded.path().getFileName().toString().equalsIgnoreCase("GEMINI.md")
                ? List.of()
                : CopilotCliImports.SYNTAX.importsIn(loaded.file());
        Stream<String> targets = imports.stream()
                .flatMap(line -> targetOf(loaded, line).stream())
                .filter(disk::isFile)
                .map(Path::toString);
        Path twin = !loaded.text().isBlank()
                ? sent.putIfAbsent(
                        Stream.concat(Stream.of(loaded.when().name(), loaded.text()), targets)
                                .toList(),
                        loaded.path())
                : null;
        if (twin != null) {
            trace.addAsSentWith(twin, loaded);
            return;
        }
        trace.add(loaded);
        if (trace.has(loaded.path())) {
            imports.forEach(line -> follow(List.of(loaded), line, boundary));
        }
    }

    /** Follows an import of the chain's last file. A file that is imported twice is sent twice. */
    private void follow(List<LoadedFile> chain, Import line, Path boundary) {
        LoadedFile from = chain.get(chain.size() - 1);
        Path target = targetOf(from, line).orElse(null);
        if (target == null || trace.isFull()) {
            return;
        }
        String place = "imported at " + trace.placeOf(line);
        if (!disk.isFile(target)) {
            if (line.isPathShaped(disk)) {
                trace.skipImport(target, Cause.MISSING, place + ", but there is no such file", line);
            }
        } else if (line.target().matches("[/~].*") || !disk.real(target).startsWith(disk.real(boundary))) {
            trace.skipImport(
                    target,
                    Cause.OUTSIDE,
                    place + ", but only a relative path within " + trace.displayName(boundary) + " is followed",
                    line);
        } else if (chain.stream().anyMatch(above -> above.file().path().equals(disk.real(target)))) {
            trace.skipImport(target, Cause.CYCLE, place + ", which it leads to itself", line);
        } else if (chain.size() > MAX_HOPS) {
            trace.skipImport(target, Cause.TOO_DEEP, place + ", more than " + MAX_HOPS + " hops away", line);
        } else {
            trace.open(target, from.scope(), place)
                    .map(found -> found.importedAt(Optional.of(line)).at(from.when()))
                    .ifPresent(found -> {
                        trace.add(found);
                        List<LoadedFile> longer =
                                Stream.concat(chain.stream(), Stream.of(found)).toList();
                        if (trace.has(target)) {
                            CopilotCliImports.SYNTAX
                                    .importsIn(found.file())
                                    .forEach(next -> follow(longer, next, boundary));
                        }
                    });
        }
    }

    /** An import in a linked file starts from the link's folder. */
    private Optional<Path> targetOf(LoadedFile from, Import line) {
        return trace.launch().expand(requireNonNull(from.path().getParent()), line.target());
    }
}

package dev.strayd.lint.live;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.ContextAnswer;
import dev.strayd.context.Import;
import dev.strayd.context.LaunchFactory;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.TextFile;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.lint.Violation;
import dev.strayd.lint.rules.WorkTreeChecks;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Tells an editor the findings, fixes, imports and readers of a text that need not be saved. It changes nothing. */
final class BufferInspector {
    /** Leaves out the rules that are about no text, and that would scan the main work tree at each keystroke. */
    private static final LintConfig FOR_ONE_TEXT =
            new LintConfig(Set.of(), Set.of(WorkTreeChecks.PERSONAL, WorkTreeChecks.GENERATED), List.of(), List.of());

    private final Linter linter;
    private final LoaderRegistry loaders;
    private final LaunchFactory launches;
    private final StateFiles stateFiles;
    private final IndexedProjects projects;
    private final List<DriftResolver> resolvers;

    BufferInspector(
            Linter linter,
            LoaderRegistry loaders,
            Places places,
            IndexedProjects projects,
            List<DriftResolver> resolvers) {
        this.linter = linter;
        this.loaders = loaders;
        this.launches = new LaunchFactory(loaders, places);
        this.stateFiles = StateFiles.of(places);
        this.projects = projects;
        this.resolvers = resolvers;
    }

    Inspection inspect(Inspection.Request request) {
        // The editor followed any link to get its text, as an agent would, so the text is that of the real file.
        Path path = RealPaths.ofDirectory(request.path());
        stateFiles.requireOutside(path);
        if (Files.isDirectory(path)) {
            throw ProblemException.badInput("not_a_file", path + " is a directory", "Name a file. It need not exist.");
        }
        boolean hasBom = request.text().startsWith("\uFEFF");
        Linter.LintResult result =
                lint(path, request.text().substring(hasBom ? 1 : 0), requireNonNullElse(request.env(), List.of()));
        CachedFileSystem disk = result.disk();
        TextFile file = disk.read(path)
                .orElseThrow(() -> ProblemException.conflict("file_busy", path + " has just gone", "Ask again."));
        var readers = new AgentsReadingFile(
                result.traces().stream().map(ContextAnswer::ofInstructions).toList(), disk);
        var ranges = new LineColumnMap(file, hasBom);
        List<Violation> violations = result.violations().stream()
                .filter(violation -> disk.real(violation.path()).equals(path))
                .toList();
        List<Inspection.Mark> marks = violations.stream()
                .map(found ->
                        new Inspection.Mark(found.describe(), ranges.ofLine(found.line()), ranges.edits(found.fix())))
                .toList();
        var links = new TreeMap<Integer, Inspection.Link>();
        for (Import line : loaders.importsIn(file)) {
            Stream.of(line.target(), line.bare())
                    .flatMap(name -> result.launch().expand(file.folder(), name).stream())
                    .filter(disk::isFile)
                    .findFirst()
                    .map(target -> new Inspection.Link(ranges.of(line.span()), target, readers.of(disk.real(target))))
                    .ifPresent(link -> links.putIfAbsent(line.span().start(), link));
        }
        Optional<Inspection.Source> source = resolvers.stream()
                .flatMap(resolver -> resolver.sourceOf(path).stream())
                .findFirst();
        List<Inspection.Edit> allFixes = ranges.edits(Violation.fixesOf(violations));
        return new Inspection(
                path, marks, allFixes, List.copyOf(links.values()), readers.of(path), source.orElse(null));
    }

    private Linter.LintResult lint(Path path, String text, List<String> environment) {
        var saved = new CachedFileSystem(stateFiles, Map.of());
        // While the text is the saved one, the file itself is linted, so that faults of its bytes, such as the
        // encoding, show.
        boolean edited =
                saved.read(path).filter(file -> file.text().equals(text)).isEmpty();
        AgentLaunch launch = launches.launchIn(Path.of("/"), environment);
        Path project = projects.projectOf(path, launch.home(), saved);
        var files = new LinkedHashSet<>(project.equals(launch.home()) ? List.of() : projects.filesOf(project));
        files.add(path);
        Map<Path, String> unsaved = edited ? Map.of(path, text) : Map.of();
        return linter.lintProject(launch.in(project), List.copyOf(files), FOR_ONE_TEXT, unsaved);
    }
}

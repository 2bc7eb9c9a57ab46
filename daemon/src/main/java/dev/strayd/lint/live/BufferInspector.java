package dev.strayd.lint.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.TextFile;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.lint.Violation;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Root;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What an editor can say about a text that need not be saved. It reads, and changes nothing. */
public record BufferInspector(LintService lint, List<DriftResolver> producers) {
    /** Outside a work tree and the roots, the folder around a file may be anything, so only its top is looked at. */
    private static final int MAX_LOOSE_FOLDERS = 100;

    public Inspection inspect(Inspection.Request request) {
        StateFiles stateFiles = lint.linter().stateFiles();
        // As an agent would, and as the editor did: the text is that of the file that a link leads to.
        Path path = RealPaths.ofDirectory(request.path());
        stateFiles.requireOutside(path);
        if (Files.isDirectory(path)) {
            throw ProblemException.badInput("not_a_file", path + " is a directory", "Name a file. It need not exist.");
        }
        boolean marked = request.text().startsWith("\uFEFF");
        String text = request.text().substring(marked ? 1 : 0);
        var saved = new CachedFileSystem(stateFiles, Map.of());
        // What is only true of the bytes, such as their encoding, is found as long as the text is the saved one.
        boolean edited =
                saved.read(path).filter(file -> file.text().equals(text)).isEmpty();

        AgentLaunch anywhere = lint.contexts().start(Path.of("/"), requireNonNullElse(request.env(), List.of()));
        AgentLaunch launch = anywhere.at(projectOf(path, anywhere.home(), saved), Optional.empty());
        List<Path> indexed = Stream.concat(filesOf(launch, saved).stream(), Stream.of(path))
                .distinct()
                .toList();
        Linter.LintResult result =
                lint.linter().run(launch, indexed, LintConfig.NONE, edited ? Map.of(path, text) : Map.of());

        TextFile file = result.disk()
                .read(path)
                .orElseThrow(() -> ProblemException.conflict("file_busy", path + " has just gone", "Ask again."));
        var readers = new AgentsReadingFile(
                result.traces().stream().map(trace -> trace.describe(List.of())).toList(), result.disk());
        var ranges = new LineColumnMap(file, marked);
        List<Violation> flaws = result.violations().stream()
                .filter(violation -> result.disk().real(violation.path()).equals(path))
                .toList();
        return new Inspection(
                path,
                flaws.stream()
                        .map(violation -> new Inspection.Mark(
                                violation.describe(), ranges.ofLine(violation.line()), ranges.edits(violation.fix())))
                        .toList(),
                ranges.edits(flaws.stream()
                        .flatMap(violation -> violation.fix().stream())
                        .toList()),
                links(file, ranges, launch, result.disk(), readers),
                readers.of(path),
                producers.stream()
                        .flatMap(resolver -> resolver.sourceOf(path).stream())
                        .findFirst()
                        .orElse(null));
    }

    /** The same project as the kept findings have, where there is one. */
    private Path projectOf(Path file, Path home, CachedFileSystem disk) {
        Path owner = InstructionFiles.ownerOf(file);
        return disk.rootOf(owner, List.of(".git"))
                .filter(top -> !top.equals(home))
                .or(() -> lint.contexts().roots().list().stream()
                        .map(Root::path)
                        .filter(root -> owner.startsWith(root) && !root.equals(home))
                        .reduce((outer, inner) -> inner))
                .orElse(owner);
    }

    private List<Path> filesOf(AgentLaunch launch, CachedFileSystem disk) {
        Path project = launch.dir();
        if (project.equals(launch.home())) {
            return List.of();
        } else if (lint.contexts().roots().covers(project)) {
            return lint.contexts().indexedIn(project);
        }
        return disk.exists(project.resolve(".git"))
                ? ProjectScanner.byProject(
                                project, lint.settings().get(), lint.linter().stateFiles())
                        .getOrDefault(project, List.of())
                : ProjectScanner.nearby(
                        project, MAX_LOOSE_FOLDERS, lint.linter().stateFiles());
    }

    private static List<Inspection.Link> links(
            TextFile file, LineColumnMap ranges, AgentLaunch launch, CachedFileSystem disk, AgentsReadingFile readers) {
        var byPlace = new TreeMap<Integer, Inspection.Link>();
        for (Import line : Import.allIn(file)) {
            Stream.of(line.target(), line.bare())
                    .flatMap(name -> launch.expand(requireNonNull(file.path().getParent()), name).stream())
                    .filter(disk::isFile)
                    .findFirst()
                    .ifPresent(target -> byPlace.putIfAbsent(
                            line.span().start(),
                            new Inspection.Link(ranges.of(line.span()), target, readers.of(disk.real(target)))));
        }
        return List.copyOf(byPlace.values());
    }
}

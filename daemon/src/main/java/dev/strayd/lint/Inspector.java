package dev.strayd.lint;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.context.Disk;
import dev.strayd.context.Import;
import dev.strayd.context.SourceFile;
import dev.strayd.context.Start;
import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.RealPaths;
import dev.strayd.index.ProjectFiles;
import dev.strayd.outputs.Producer;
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
public record Inspector(Lint lint, List<Producer> producers) {
    /** Outside a work tree and the roots, the folder around a file may be anything, so only its top is looked at. */
    private static final int MAX_LOOSE_FOLDERS = 100;

    public Inspection inspect(Inspection.Request request) {
        OwnFiles ownFiles = lint.linter().ownFiles();
        // As an agent would, and as the editor did: the text is that of the file that a link leads to.
        Path path = RealPaths.ofDirectory(request.path());
        ownFiles.requireOutside(path);
        if (Files.isDirectory(path)) {
            throw ProblemException.badInput("not_a_file", path + " is a directory", "Name a file. It need not exist.");
        }
        boolean marked = request.text().startsWith("\uFEFF");
        String text = request.text().substring(marked ? 1 : 0);
        var saved = new Disk(ownFiles, Map.of());
        // What is only true of the bytes, such as their encoding, is found as long as the text is the saved one.
        boolean edited =
                saved.read(path).filter(file -> file.text().equals(text)).isEmpty();

        Start anywhere = lint.contexts().start(Path.of("/"), requireNonNullElse(request.env(), List.of()));
        Start start = anywhere.at(projectOf(path, anywhere.home(), saved), Optional.empty());
        List<Path> indexed = Stream.concat(filesOf(start, saved).stream(), Stream.of(path))
                .distinct()
                .toList();
        Linter.Result result = lint.linter().run(start, indexed, Switches.NONE, edited ? Map.of(path, text) : Map.of());

        SourceFile file = result.disk()
                .read(path)
                .orElseThrow(() -> ProblemException.conflict("file_busy", path + " has just gone", "Ask again."));
        var readers = new Readers(
                result.loads().stream().map(load -> load.describe(List.of())).toList(), result.disk());
        var ranges = new Ranges(file, marked);
        List<Flaw> flaws = result.flaws().stream()
                .filter(flaw -> result.disk().real(flaw.path()).equals(path))
                .toList();
        return new Inspection(
                path,
                flaws.stream()
                        .map(flaw -> new Inspection.Mark(
                                flaw.describe(), ranges.ofLine(flaw.line()), ranges.edits(flaw.fix())))
                        .toList(),
                ranges.edits(flaws.stream().flatMap(flaw -> flaw.fix().stream()).toList()),
                links(file, ranges, start, result.disk(), readers),
                readers.of(path),
                producers.stream()
                        .flatMap(producer -> producer.sourceOf(path).stream())
                        .findFirst()
                        .orElse(null));
    }

    /** The same project as the kept findings have, where there is one. */
    private Path projectOf(Path file, Path home, Disk disk) {
        Path owner = InstructionFiles.ownerOf(file);
        return disk.rootOf(owner, List.of(".git"))
                .filter(top -> !top.equals(home))
                .or(() -> lint.contexts().roots().list().stream()
                        .map(Root::path)
                        .filter(root -> owner.startsWith(root) && !root.equals(home))
                        .reduce((outer, inner) -> inner))
                .orElse(owner);
    }

    private List<Path> filesOf(Start start, Disk disk) {
        Path project = start.dir();
        if (project.equals(start.home())) {
            return List.of();
        } else if (lint.contexts().roots().covers(project)) {
            return lint.contexts().indexedIn(project);
        }
        return disk.exists(project.resolve(".git"))
                ? ProjectFiles.byProject(
                                project, lint.settings().get(), lint.linter().ownFiles())
                        .getOrDefault(project, List.of())
                : ProjectFiles.nearby(project, MAX_LOOSE_FOLDERS, lint.linter().ownFiles());
    }

    private static List<Inspection.Link> links(
            SourceFile file, Ranges ranges, Start start, Disk disk, Readers readers) {
        var byPlace = new TreeMap<Integer, Inspection.Link>();
        for (Import line : Import.allIn(file)) {
            Stream.of(line.target(), line.bare())
                    .flatMap(name -> start.expand(requireNonNull(file.path().getParent()), name).stream())
                    .filter(disk::isFile)
                    .findFirst()
                    .ifPresent(target -> byPlace.putIfAbsent(
                            line.span().start(),
                            new Inspection.Link(ranges.of(line.span()), target, readers.of(disk.real(target)))));
        }
        return List.copyOf(byPlace.values());
    }
}

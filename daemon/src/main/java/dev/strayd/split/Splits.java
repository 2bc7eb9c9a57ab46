package dev.strayd.split;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.context.Contexts;
import dev.strayd.context.Disk;
import dev.strayd.context.Import;
import dev.strayd.context.Load;
import dev.strayd.context.Loader;
import dev.strayd.context.Loaders;
import dev.strayd.context.SourceFile;
import dev.strayd.context.Start;
import dev.strayd.disk.Content;
import dev.strayd.disk.Faults;
import dev.strayd.disk.GitLayout;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.events.Worker;
import dev.strayd.lint.Lint;
import dev.strayd.lint.Switches;
import dev.strayd.mirrors.Mirrors;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Outputs;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Split;
import dev.strayd.spec.Write;
import dev.strayd.text.Encoding;
import dev.strayd.text.Metadata;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Plans a split, proves it, and on request carries it out. */
public record Splits(Contexts contexts, Lint lint, Mirrors mirrors, Outputs outputs, Worker writes) {
    /** Some 200 lines, which is what Claude Code's makers advise, and within every agent's cap on a project's file. */
    private static final int USUAL_BUDGET = 10_000;

    private static final int MAX_BYTES = 2 << 20;

    public Split run(Split.Request request) {
        Path path = RealPaths.of(request.path());
        Snapshot snapshot = read(path);
        Text text = requireFit(path, snapshot, request);
        List<String> environment = requireNonNullElse(request.env(), List.of());
        List<Split.Choice> choices = requireNonNullElse(request.choices(), List.of());
        Start start = contexts.start(InstructionFiles.ownerOf(path), environment);
        var disk = new Disk(contexts.ownFiles(), Map.of(path, text.content()));
        SourceFile source = disk.read(path).orElseThrow();
        List<Load> loads = loadsOf(path, start, disk);

        int budget = requireNonNullElse(request.budget(), (int) loads.stream()
                .flatMap(load -> load.limits().stream())
                .filter(limit -> limit.hard()
                        && limit.unit() != AgentContext.Unit.LINES
                        && (limit.path() == null || path.equals(limit.path())))
                .mapToLong(AgentContext.Limit::max)
                .reduce(USUAL_BUDGET, Math::min));
        var pins = new Pins(source, budget, importsIn(source, start, disk));
        var planner = new Planner(
                source,
                new Outline(source, pins, budget).units(),
                new Destinations(source, disk, start.home()),
                budget);
        List<Move> moves = planner.moves(choices);
        Rewrite rewrite = Rewrite.of(source, moves, disk);

        var texts = new LinkedHashMap<Path, String>();
        rewrite.documents().forEach((document, draft) -> texts.put(document, draft.text()));
        texts.put(path, rewrite.source().text());
        Map<Path, byte[]> bytes = texts.keySet().stream()
                .collect(toMap(
                        file -> file,
                        file -> text.encoding()
                                .encode(requireNonNull(texts.get(file)))
                                .orElseThrow(() -> ProblemException.badInput(
                                        "bad_plan",
                                        "a pointer has letters that "
                                                + text.encoding().charset() + " lacks",
                                        "Save the file as UTF-8 first."))));
        prove(rewrite, path, snapshot, text.encoding(), file -> requireNonNull(bytes.get(file)));

        var after = new Disk(contexts.ownFiles(), texts);
        List<Split.Saving> savings = loads.stream()
                .map(load -> new Split.Saving(
                        load.loader().profile().id(),
                        load.charsAtStart(),
                        Load.of(load.loader(), start, after).charsAtStart()))
                .toList();
        List<Path> copies = mirrors.of(path).stream()
                .filter(Mirror::enabled)
                .map(Mirror::target)
                .toList();
        var withCopies = new HashMap<>(texts);
        copies.forEach(
                copy -> withCopies.put(copy, Metadata.strip(rewrite.source().text())));
        var consequences = new Consequences(source, moves, disk);
        List<Consequences.Objection> objections = moves.isEmpty()
                ? List.of()
                : Stream.concat(consequences.exposure(), newFindings(start, environment, withCopies))
                        .toList();
        List<Write> made = List.of();
        if (request.apply() && !moves.isEmpty()) {
            if (!objections.isEmpty() && !request.force()) {
                Consequences.Objection first = objections.get(0);
                throw ProblemException.conflict(
                        first.code(),
                        first.detail(),
                        "Nothing was changed. " + first.remedy() + " --force splits anyway.");
            }
            // The new files first, so that no moment has the text nowhere.
            List<Change> changes = texts.keySet().stream()
                    .map(file -> new Change(
                            file,
                            Optional.of(snapshot).filter(unused -> file.equals(path)),
                            Optional.of(new Content(requireNonNull(bytes.get(file)))),
                            Change.modeOfCopy(snapshot),
                            Write.Cause.SPLIT))
                    .toList();
            made = writes.call(() -> outputs.writer().applyTogether(changes));
            prove(rewrite, path, snapshot, text.encoding(), file -> read(file).bytes());
        }
        List<Split.Edit> edits = Stream.concat(
                        rewrite.source().edits(path),
                        rewrite.documents().entrySet().stream()
                                .flatMap(document -> document.getValue().edits(document.getKey())))
                .toList();
        return new Split(
                path,
                snapshot.digest().hex(),
                budget,
                source.text().length(),
                rewrite.source().text().length(),
                planner.describe(moves, choices),
                edits,
                savings,
                Stream.concat(
                                objections.stream().map(Consequences.Objection::detail),
                                consequences.cautions(pins, copies))
                        .toList(),
                made);
    }

    private static void prove(
            Rewrite rewrite, Path path, Snapshot original, Encoding encoding, Function<Path, byte[]> bytes) {
        Optional<byte[]> restored = encoding.encode(rewrite.restore(path, file -> encoding.decode(bytes.apply(file))));
        if (restored.filter(found -> Arrays.equals(found, original.bytes())).isEmpty()) {
            throw ProblemException.failed(
                    "not_verified",
                    "the parts do not add up to " + path + " again",
                    "If anything was written, `strayctl undo` takes it back.");
        }
    }

    /** Of the agents that the project uses, those that load the file; if it uses none, any that would. */
    private static List<Load> loadsOf(Path path, Start start, Disk disk) {
        List<Load> all = Loaders.ALL.stream()
                .map(loader -> Load.of(loader, start, disk))
                .filter(load -> load.has(path))
                .toList();
        List<Loader> used = Loaders.usedIn(List.of(start.dir(), disk.projectOf(start.dir())), disk);
        List<Load> own =
                all.stream().filter(load -> used.contains(load.loader())).toList();
        return used.isEmpty() ? all : own;
    }

    private static List<Integer> importsIn(SourceFile source, Start start, Disk disk) {
        return Import.allIn(source).stream()
                .filter(line -> start.expand(requireNonNull(source.path().getParent()), line.target())
                        .filter(disk::isFile)
                        .isPresent())
                .map(line -> line.span().start())
                .toList();
    }

    private Stream<Consequences.Objection> newFindings(Start start, List<String> environment, Map<Path, String> texts) {
        var scope = new Lint.Scope(Optional.of(start.dir()), List.of(), Switches.NONE, environment);
        return start.dir().equals(start.home())
                ? Stream.empty()
                : Consequences.newFindings(lint.findings(scope), lint.findings(scope, texts));
    }

    private Text requireFit(Path path, Snapshot snapshot, Split.Request request) {
        if (request.digest() != null
                && !request.digest().equals(snapshot.digest().hex())) {
            throw ProblemException.conflict(
                    "stale_plan", path + " has changed since the plan was made", "Make the plan again.");
        }
        if (request.budget() != null && request.budget() < 1) {
            throw ProblemException.badInput(
                    "bad_plan",
                    "the budget is " + request.budget(),
                    "Give the characters that may stay, such as 10000.");
        }
        if (requireNonNullElse(request.choices(), List.<Split.Choice>of()).stream()
                .map(Split.Choice::fate)
                .anyMatch(Objects::isNull)) {
            throw ProblemException.badInput("bad_plan", "a choice has no fate", "Give keep, extract, rule or skill.");
        }
        Text text = Text.decode(snapshot.bytes())
                .orElseThrow(() ->
                        ProblemException.badInput("not_text", path + " is not a text file", "Name a Markdown file."));
        if (outputs.isClaimed(path)
                || text.content()
                        .lines()
                        .limit(5)
                        .anyMatch(line ->
                                line.matches("(?i)\\s*<!--.*(generated by|auto-?generated|Source: \\.ruler/).*"))) {
            throw ProblemException.conflict(
                    "generated", path + " is generated, so a split would be overwritten", "Split its source instead.");
        }
        return text;
    }

    private Snapshot read(Path path) {
        contexts.ownFiles().requireOutside(path);
        GitLayout.requireOutsideGit(path);
        try {
            return Snapshot.of(path, MAX_BYTES).orElseThrow(() -> new NoSuchFileException(path.toString()));
        } catch (IOException e) {
            throw Faults.problem(path, e);
        }
    }
}

package dev.strayd.split;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.concurrent.Worker;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.ContextService;
import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.TextFile;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.GitLayout;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.live.LintService;
import dev.strayd.mirrors.MirrorService;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.OutputService;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Split;
import dev.strayd.spec.Write;
import dev.strayd.text.Encoding;
import dev.strayd.text.NoteMetadata;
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
public record SplitService(
        ContextService contexts, LintService lint, MirrorService mirrors, OutputService outputs, Worker writes) {
    /** Some 200 lines, which is what Claude Code's makers advise, and within every agent's cap on a project's file. */
    private static final int USUAL_BUDGET = 10_000;

    private static final int MAX_BYTES = 2 << 20;

    public Split run(Split.Request request) {
        Path path = RealPaths.of(request.path());
        FileSnapshot snapshot = read(path);
        Text text = requireFit(path, snapshot, request);
        List<String> environment = requireNonNullElse(request.env(), List.of());
        List<Split.Choice> choices = requireNonNullElse(request.choices(), List.of());
        AgentLaunch launch = contexts.start(InstructionFiles.ownerOf(path), environment);
        var disk = new CachedFileSystem(contexts.stateFiles(), Map.of(path, text.content()));
        TextFile source = disk.read(path).orElseThrow();
        List<LoadTrace> loads = loadsOf(path, launch, disk);

        int budget = requireNonNullElse(request.budget(), (int) loads.stream()
                .flatMap(trace -> trace.limits().stream())
                .filter(limit -> limit.hard()
                        && limit.unit() != AgentContext.Unit.LINES
                        && (limit.path() == null || path.equals(limit.path())))
                .mapToLong(AgentContext.Limit::max)
                .reduce(USUAL_BUDGET, Math::min));
        var keepReasons = new KeepReasons(source, budget, importsIn(source, launch, disk));
        var planner = new SplitPlanner(
                source,
                new SectionFinder(source, keepReasons, budget).units(),
                new SectionTargets(source, disk, launch.home()),
                budget);
        List<SectionMove> moves = planner.moves(choices);
        SplitTexts rewrite = SplitTexts.of(source, moves, disk);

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

        var after = new CachedFileSystem(contexts.stateFiles(), texts);
        List<Split.Saving> savings = loads.stream()
                .map(trace -> new Split.Saving(
                        trace.loader().profile().id(),
                        trace.charsAtStart(),
                        LoadTrace.of(trace.loader(), launch, after).charsAtStart()))
                .toList();
        List<Path> copies = mirrors.of(path).stream()
                .filter(Mirror::enabled)
                .map(Mirror::target)
                .toList();
        var withCopies = new HashMap<>(texts);
        copies.forEach(
                copy -> withCopies.put(copy, NoteMetadata.strip(rewrite.source().text())));
        var warnings = new SplitWarnings(source, moves, disk);
        List<SplitWarnings.Objection> objections = moves.isEmpty()
                ? List.of()
                : Stream.concat(warnings.exposure(), newFindings(launch, environment, withCopies))
                        .toList();
        List<Write> made = List.of();
        if (request.apply() && !moves.isEmpty()) {
            if (!objections.isEmpty() && !request.force()) {
                SplitWarnings.Objection first = objections.get(0);
                throw ProblemException.conflict(
                        first.code(),
                        first.detail(),
                        "Nothing was changed. " + first.remedy() + " --force splits anyway.");
            }
            // The new files first, so that no moment has the text nowhere.
            List<FileChange> changes = texts.keySet().stream()
                    .map(file -> new FileChange(
                            file,
                            Optional.of(snapshot).filter(unused -> file.equals(path)),
                            Optional.of(new Content(requireNonNull(bytes.get(file)))),
                            FileModes.ofCopy(snapshot),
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
                                objections.stream().map(SplitWarnings.Objection::detail),
                                warnings.cautions(keepReasons, copies))
                        .toList(),
                made);
    }

    private static void prove(
            SplitTexts rewrite, Path path, FileSnapshot original, Encoding encoding, Function<Path, byte[]> bytes) {
        Optional<byte[]> restored = encoding.encode(rewrite.restore(path, file -> encoding.decode(bytes.apply(file))));
        if (restored.filter(found -> Arrays.equals(found, original.bytes())).isEmpty()) {
            throw ProblemException.failed(
                    "not_verified",
                    "the parts do not add up to " + path + " again",
                    "If anything was written, `strayctl undo` takes it back.");
        }
    }

    /** Of the agents that the project uses, those that load the file; if it uses none, any that would. */
    private static List<LoadTrace> loadsOf(Path path, AgentLaunch launch, CachedFileSystem disk) {
        List<LoadTrace> all = LoaderRegistry.ALL.stream()
                .map(loader -> LoadTrace.of(loader, launch, disk))
                .filter(trace -> trace.has(path))
                .toList();
        List<AgentLoader> used = LoaderRegistry.usedIn(List.of(launch.dir(), disk.projectOf(launch.dir())), disk);
        List<LoadTrace> own =
                all.stream().filter(trace -> used.contains(trace.loader())).toList();
        return used.isEmpty() ? all : own;
    }

    private static List<Integer> importsIn(TextFile source, AgentLaunch launch, CachedFileSystem disk) {
        return Import.allIn(source).stream()
                .filter(line -> launch.expand(requireNonNull(source.path().getParent()), line.target())
                        .filter(disk::isFile)
                        .isPresent())
                .map(line -> line.span().start())
                .toList();
    }

    private Stream<SplitWarnings.Objection> newFindings(
            AgentLaunch launch, List<String> environment, Map<Path, String> texts) {
        var scope = new LintService.LintScope(Optional.of(launch.dir()), List.of(), LintConfig.NONE, environment);
        return launch.dir().equals(launch.home())
                ? Stream.empty()
                : SplitWarnings.newFindings(lint.findings(scope), lint.findings(scope, texts));
    }

    private Text requireFit(Path path, FileSnapshot snapshot, Split.Request request) {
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

    private FileSnapshot read(Path path) {
        contexts.stateFiles().requireOutside(path);
        GitLayout.requireOutsideGit(path);
        try {
            return FileSnapshot.of(path, MAX_BYTES).orElseThrow(() -> new NoSuchFileException(path.toString()));
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }
}

package dev.strayd.split;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.concurrent.Worker;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LaunchFactory;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.TextFile;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.drift.OutputHistory;
import dev.strayd.git.GitLayout;
import dev.strayd.git.GitQueries;
import dev.strayd.git.IgnoreMatcher;
import dev.strayd.lint.live.LintFeature;
import dev.strayd.mirrors.MirrorService;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Split;
import dev.strayd.spec.Write;
import dev.strayd.split.SplitWarnings.Objection;
import dev.strayd.text.Encoding;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Plans a split, proves that its parts add up to the original file, and on request writes them. */
final class SplitService {
    /** About 200 lines, which agents' makers advise, and within every agent's cap on a project's file. */
    private static final int USUAL_BUDGET = 10_000;

    private static final int MAX_BYTES = 2 << 20;

    private final AgentRegistry agents;
    private final LoaderRegistry loaders;
    private final LaunchFactory launches;
    private final StateFiles stateFiles;
    private final GitQueries git;
    private final LintFeature lint;
    private final MirrorService mirrors;
    private final OutputHistory outputs;
    private final SafeWriter writer;
    private final Worker writes;

    SplitService(
            AgentRegistry agents,
            LoaderRegistry loaders,
            Places places,
            GitQueries git,
            LintFeature lint,
            MirrorService mirrors,
            OutputHistory outputs,
            SafeWriter writer,
            Worker writes) {
        this.agents = agents;
        this.loaders = loaders;
        this.launches = new LaunchFactory(loaders, places);
        this.stateFiles = StateFiles.of(places);
        this.git = git;
        this.lint = lint;
        this.mirrors = mirrors;
        this.outputs = outputs;
        this.writer = writer;
        this.writes = writes;
    }

    Split run(Split.Request request) {
        Path path = RealPaths.of(request.path());
        FileSnapshot snapshot = read(path);
        Text text = requireFit(path, snapshot, request);
        List<String> environment = requireNonNullElse(request.env(), List.of());
        List<Split.Choice> choices = requireNonNullElse(request.choices(), List.of());
        AgentLaunch launch = launches.launchIn(agents.ownerOf(path), environment);
        var disk = new CachedFileSystem(stateFiles, Map.of(path, text.content()));
        TextFile source = disk.read(path).orElseThrow();
        source.markdown().firstUnparsed().ifPresent(span -> {
            String detail = path + ", line " + source.lineAt(span.start()) + ": there is too much markup to parse";
            throw ProblemException.badInput("too_complex", detail, "Move that part to a file of its own first.");
        });
        List<LoadTrace> traces = tracesLoading(path, launch, disk);
        int budget = requireNonNullElse(request.budget(), tightestCap(path, traces));

        var keepReasons = new KeepReasons(source, budget, importsIn(source, launch, disk));
        // A section becomes a scoped rule or a skill of the first agent that context lists.
        var targets = new SectionTargets(
                source,
                disk,
                launch.home(),
                agents,
                loaders.all().get(0).profile().agent());
        var planner =
                new SplitPlanner(source, new SectionFinder(source, keepReasons, budget).sections(), targets, budget);
        List<SectionMove> moves = planner.moves(choices);
        SplitTexts parts = SplitTexts.of(source, moves, disk, launch.dir());
        Map<Path, String> texts = parts.byPath(path);
        Map<Path, byte[]> bytes = encode(texts, text.encoding());
        prove(parts, path, snapshot, text.encoding(), file -> requireNonNull(bytes.get(file)));

        List<Path> copies = mirrors.of(path).stream()
                .filter(Mirror::enabled)
                .map(Mirror::target)
                .toList();
        var withCopies = new HashMap<>(texts);
        copies.forEach(
                copy -> withCopies.put(copy, NoteMetadata.strip(parts.source().text())));
        IgnoreMatcher ignored = git.ignoreMatcher(disk.projectOf(source.folder()), launch.home(), launch.configHome());
        var warnings = new SplitWarnings(source, moves, disk, ignored::matches);
        List<Objection> objections = moves.isEmpty()
                ? List.of()
                : Stream.concat(warnings.exposure(), newFindings(launch, environment, withCopies))
                        .toList();
        var after = new CachedFileSystem(stateFiles, texts);
        List<Split.Saving> savings =
                traces.stream().map(trace -> saving(trace, after)).toList();
        List<Write> made = List.of();
        if (request.apply() && !moves.isEmpty()) {
            if (!objections.isEmpty() && !request.force()) {
                Objection first = objections.get(0);
                String remedy = "Nothing was changed. " + first.remedy() + " --force splits anyway.";
                throw ProblemException.conflict(first.code(), first.detail(), remedy);
            }
            made = write(bytes, path, snapshot);
            prove(parts, path, snapshot, text.encoding(), file -> read(file).bytes());
        }
        return new Split(
                path,
                snapshot.digest().hex(),
                budget,
                source.text().length(),
                parts.source().text().length(),
                planner.describe(moves, choices),
                parts.edits(path),
                savings,
                Stream.concat(objections.stream().map(Objection::detail), warnings.cautions(keepReasons, copies))
                        .toList(),
                made);
    }

    /**
     * Writes the files in the map's order, which has the source last, so that at no moment is a moved section nowhere.
     */
    private List<Write> write(Map<Path, byte[]> files, Path source, FileSnapshot original) {
        var changes = new ArrayList<FileChange>();
        files.forEach((file, bytes) -> {
            Optional<FileSnapshot> before = file.equals(source) ? Optional.of(original) : Optional.empty();
            Optional<FileContent> after = Optional.of(new FileContent(bytes));
            changes.add(new FileChange(file, before, after, FileModes.ofCopy(original), Write.Cause.SPLIT));
        });
        return writes.call(() -> writer.applyTogether(changes));
    }

    private static Map<Path, byte[]> encode(Map<Path, String> texts, Encoding encoding) {
        String detail = "a pointer has letters that " + encoding.charset() + " lacks";
        var bytes = new LinkedHashMap<Path, byte[]>();
        texts.forEach((file, text) -> bytes.put(
                file,
                encoding.encode(text)
                        .orElseThrow(
                                () -> ProblemException.badInput("bad_plan", detail, "Save the file as UTF-8 first."))));
        return bytes;
    }

    private static void prove(
            SplitTexts parts, Path path, FileSnapshot original, Encoding encoding, Function<Path, byte[]> bytes) {
        Optional<byte[]> restored = encoding.encode(parts.restore(path, file -> encoding.decode(bytes.apply(file))));
        if (restored.filter(found -> Arrays.equals(found, original.bytes())).isEmpty()) {
            throw ProblemException.failed(
                    "not_verified",
                    "the parts do not add up to " + path + " again",
                    "If anything was written, `strayctl undo` takes it back.");
        }
    }

    /** Returns the traces of the project's agents that load the file or, if it uses none, of any agent that would. */
    private List<LoadTrace> tracesLoading(Path path, AgentLaunch launch, CachedFileSystem disk) {
        List<AgentLoader> used = loaders.usedIn(List.of(launch.dir(), disk.projectOf(launch.dir())), disk);
        return (used.isEmpty() ? loaders.all() : used)
                .stream()
                        .map(loader -> loaders.trace(loader, launch, disk))
                        .filter(trace -> trace.has(path))
                        .toList();
    }

    private static int tightestCap(Path path, List<LoadTrace> traces) {
        return (int) traces.stream()
                .flatMap(trace -> trace.limits().stream())
                .filter(limit -> limit.hard() && limit.unit() != AgentContext.Unit.LINES)
                .filter(limit -> limit.path() == null || path.equals(limit.path()))
                .mapToLong(AgentContext.Limit::max)
                .reduce(USUAL_BUDGET, Math::min);
    }

    private Split.Saving saving(LoadTrace before, CachedFileSystem diskAfter) {
        LoadTrace after = loaders.trace(before.loader(), before.launch(), diskAfter);
        return new Split.Saving(before.loader().profile().id(), before.charsAtStart(), after.charsAtStart());
    }

    private List<Integer> importsIn(TextFile source, AgentLaunch launch, CachedFileSystem disk) {
        return loaders.importsIn(source).stream()
                .filter(line -> launch.expand(source.folder(), line.target())
                        .filter(disk::isFile)
                        .isPresent())
                .map(line -> line.span().start())
                .toList();
    }

    private Stream<Objection> newFindings(AgentLaunch launch, List<String> environment, Map<Path, String> texts) {
        if (launch.dir().equals(launch.home())) {
            return Stream.empty();
        }
        List<Finding> before = lint.findingsWith(launch.dir(), environment, Map.of());
        return SplitWarnings.newFindings(before, lint.findingsWith(launch.dir(), environment, texts));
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
        Text.requireKnownEncoding(path, snapshot.bytes());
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
        stateFiles.requireOutside(path);
        GitLayout.requireOutsideGit(path);
        try {
            return FileSnapshot.of(path, MAX_BYTES).orElseThrow(() -> new NoSuchFileException(path.toString()));
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }
}

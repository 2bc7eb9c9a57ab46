package dev.strayd.context;

import static java.util.stream.Collectors.groupingBy;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says whether an instruction file below the start waits for a file beside it or can never load, by tracing with such a file. */
final class NestedFileExplainer {

    private final LoadTrace trace;
    private final AgentRegistry agents;
    private final LoaderRegistry loaders;
    private final Map<Path, List<Path>> filesByFolder;
    private final Optional<Path> ownRepository;
    private final Map<Path, Path> examplesByFolder = new HashMap<>();
    private final Map<Path, LoadTrace> tracesByFolder = new HashMap<>();

    /** The first folder in another repository that has each list of file names. */
    private final Map<List<Path>, Path> examples = new HashMap<>();

    NestedFileExplainer(LoadTrace trace, AgentRegistry agents, LoaderRegistry loaders, List<Path> below) {
        this.trace = trace;
        this.agents = agents;
        this.loaders = loaders;
        this.ownRepository = trace.disk().workTreeOf(trace.dir());
        this.filesByFolder = below.stream().collect(groupingBy(agents::ownerOf));
    }

    SkippedFile explain(Path path) {
        Path folder = agents.ownerOf(path);
        Path example = examplesByFolder.computeIfAbsent(folder, this::exampleFor);
        Path traced = example.resolve(folder.relativize(path));
        LoadTrace later = tracesByFolder.computeIfAbsent(
                example,
                unused -> loaders.trace(
                        trace.loader(),
                        trace.launch().at(trace.dir(), Optional.of(example.resolve("any file"))),
                        trace.disk()));
        Optional<SkippedFile> skipped = later.skippedFiles().stream()
                .filter(file -> file.path().equals(traced))
                .findFirst();
        boolean guess = !example.equals(folder);
        String name = trace.displayName(folder);
        // A rule that the made-up file does not match may match a real one.
        if (later.has(traced)
                || skipped.filter(file -> file.cause() == Cause.NOT_MATCHED).isPresent()) {
            return new SkippedFile(
                    path,
                    Cause.AWAITS_FILE,
                    "it is not looked at until the agent works on a file in " + name,
                    Optional.empty(),
                    guess);
        } else if (skipped.isEmpty()) {
            return new SkippedFile(
                    path,
                    Cause.UNREACHED,
                    "the agent does not look there, even for a file in " + name,
                    Optional.empty(),
                    guess || trace.loader().profile().basis() == AgentContext.Basis.DOCUMENTED);
        }
        return !guess
                ? skipped.get()
                : new SkippedFile(
                        path,
                        skipped.get().cause(),
                        "as in " + trace.displayName(example) + ", which has the same files",
                        Optional.empty(),
                        true);
    }

    /** Returns the folder to trace. Above many repositories, one stands for all that have the same files, which keeps the answer quick. */
    private Path exampleFor(Path folder) {
        if (trace.disk().workTreeOf(folder).equals(ownRepository)) {
            return folder;
        }
        List<Path> names = filesByFolder.getOrDefault(folder, List.of()).stream()
                .map(folder::relativize)
                .toList();
        return examples.computeIfAbsent(names, unused -> folder);
    }
}

package dev.strayd.context;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.context.ContextService.ContextQuery;
import dev.strayd.context.ContextService.TracedContext;
import dev.strayd.disk.StateFiles;
import dev.strayd.git.GitQueries;
import dev.strayd.git.MergeBase;
import dev.strayd.git.WorkTree;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.ContextChanges;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Answers what a branch changes for agents, by running their loaders on the work tree and on a merge base. */
public final class BranchComparer {
    private static final int MAX_CHANGED_FILES = 1000;
    private static final int NAMES_IN_NOTE = 3;

    private final AgentRegistry agents;
    private final LoaderRegistry loaders;
    private final ContextService contexts;
    private final GitQueries git;
    private final StateFiles stateFiles;

    public BranchComparer(
            AgentRegistry agents, LoaderRegistry loaders, ContextService contexts, GitQueries git, Places places) {
        this.agents = agents;
        this.loaders = loaders;
        this.contexts = contexts;
        this.git = git;
        this.stateFiles = StateFiles.of(places);
    }

    /** Compares for the named agent, or else for each that is in use on either side. */
    public ContextChanges since(String revision, Optional<String> agent, ContextQuery query) {
        if (agent.isEmpty() && query.version().isPresent()) {
            throw ProblemException.badInput("bad_query", "a version is given without an agent", "Name the agent too.");
        }
        Optional<AgentLoader> named = agent.map(loaders::named);
        AgentLaunch launch = contexts.launchOf(query);
        WorkTree tree = WorkTree.containing(launch.dir())
                .orElseThrow(() -> ProblemException.badInput(
                        "not_a_repository",
                        launch.dir() + " is not in a Git work tree",
                        "Name a directory of a repository."));
        MergeBase base = git.mergeBase(tree, revision);
        var then = new CachedFileSystem(new MergeBaseSource(base), stateFiles, Map.of());
        var now = new CachedFileSystem(stateFiles, Map.of());
        List<Path> below = Stream.concat(contexts.filesBelow(launch, now).stream(), changedBelow(launch.dir(), base))
                .distinct()
                .sorted()
                .toList();
        List<ContextDiff> diffs =
                named.map(List::of).orElseGet(() -> usedOnEither(launch.rootToFile(tree.top()), then, now)).stream()
                        .map(loader -> new ContextDiff(
                                answer(loader, launch, then, below), answer(loader, launch, now, below)))
                        .toList();
        List<ContextChanges.OfAgent> changes =
                diffs.stream().map(ContextDiff::describe).toList();
        return new ContextChanges(
                revision,
                base.commit(),
                tree.top(),
                launch.dir(),
                launch.file().orElse(null),
                changes,
                notes(tree, base, diffs));
    }

    private TracedContext answer(AgentLoader loader, AgentLaunch launch, CachedFileSystem side, List<Path> below) {
        return contexts.answer(
                loader,
                launch,
                side,
                below.stream()
                        .filter(path -> side.isFile(path) || side.isLink(path))
                        .toList());
    }

    /** Returns the branch's own instruction files, since the index lacks those that are gone and a context lists only some. */
    private Stream<Path> changedBelow(Path dir, MergeBase base) {
        return Stream.concat(base.replaced().stream(), base.added().stream())
                .filter(file -> file.startsWith(dir) && agents.isNamedExactly(file))
                .sorted()
                .limit(MAX_CHANGED_FILES);
    }

    private List<AgentLoader> usedOnEither(List<Path> directories, CachedFileSystem then, CachedFileSystem now) {
        var used = new ArrayList<>(loaders.usedIn(directories, then));
        used.addAll(loaders.usedIn(directories, now));
        return loaders.all().stream().filter(used::contains).toList();
    }

    private List<String> notes(WorkTree tree, MergeBase base, List<ContextDiff> diffs) {
        List<Path> given = diffs.stream()
                .map(diff -> diff.after().context())
                .flatMap(context -> Stream.concat(
                        context.loaded().stream().map(AgentContext.Loaded::path),
                        context.offered().stream().map(AgentContext.Offered::path)))
                .distinct()
                .toList();
        List<Path> ignored = git.ignored(tree, given).stream()
                .filter(path -> !base.replaced().contains(path))
                .sorted()
                .toList();
        var notes = new ArrayList<String>();
        List<String> unrecorded = diffs.stream()
                .map(diff -> diff.after().context())
                .filter(context -> context.basis() != AgentContext.Basis.RECORDED)
                .map(AgentContext::name)
                .toList();
        if (!unrecorded.isEmpty()) {
            notes.add(
                    "Not recorded, but modelled from documentation or source: " + String.join(", ", unrecorded) + ".");
        }
        if (!ignored.isEmpty()) {
            notes.add("What Git ignores has no earlier state, and is taken as it is now on both sides: "
                    + names(tree, ignored) + ".");
        }
        if (!base.unavailable().isEmpty()) {
            notes.add("This clone lacks the earlier state of " + names(tree, base.unavailable())
                    + ", so the comparison is incomplete.");
        }
        if (given.stream().anyMatch(path -> !path.startsWith(tree.top()))) {
            notes.add("The totals include files outside the repository, such as the user's own, on both sides.");
        }
        return notes;
    }

    private static String names(WorkTree tree, List<Path> paths) {
        List<String> first = paths.stream()
                .limit(NAMES_IN_NOTE)
                .map(path -> tree.top().relativize(path).toString())
                .toList();
        return String.join(", ", first)
                + (paths.size() > first.size() ? " and " + (paths.size() - first.size()) + " more" : "");
    }
}

package dev.strayd.lint.live;

import static java.util.stream.Collectors.groupingBy;

import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.LaunchFactory;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.index.RootService;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.lint.SharedFindings;
import dev.strayd.lint.Violation;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathFilter;
import dev.strayd.paths.PathQueries;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Finding;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Root;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.Write;
import dev.strayd.store.Page;
import dev.strayd.text.Diffs;
import dev.strayd.text.Splice;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lints the directories that a request names, and makes the fixes that need no judgement. */
final class LintService {
    /**
     * What to lint. With neither a directory nor tags, that is every root and the user's own files.
     *
     * @param environment the caller's variables, as {@code NAME=VALUE}
     */
    record LintScope(Optional<Path> dir, List<TagPattern> tags, LintConfig config, List<String> environment) {}

    private final Linter linter;
    private final LaunchFactory launches;
    private final Supplier<Settings> settings;
    private final RootService roots;
    private final PathQueries paths;
    private final SafeWriter writer;
    private final Worker writes;

    LintService(
            Linter linter,
            LaunchFactory launches,
            Supplier<Settings> settings,
            RootService roots,
            PathQueries paths,
            SafeWriter writer,
            Worker writes) {
        this.linter = linter;
        this.launches = launches;
        this.settings = settings;
        this.roots = roots;
        this.paths = paths;
        this.writer = writer;
        this.writes = writes;
    }

    /** @param unsaved texts, by real path, that stand in for what is on the disk */
    List<Finding> findings(LintScope scope, Map<Path, String> unsaved) {
        var found = new ArrayList<SharedFindings.ProjectFinding>();
        lintEach(scope, unsaved, result -> found.addAll(SharedFindings.of(result)));
        return SharedFindings.list(found);
    }

    Finding.Fixed fix(LintScope scope, boolean dryRun) {
        var changes = new TreeMap<Path, FileChange>();
        var texts = new HashMap<Path, String>();
        var fixed = new ArrayList<Finding>();
        lintEach(scope, Map.of(), result -> {
            Stream<Violation> fixable = result.violations().stream()
                    .filter(violation -> !violation.fix().isEmpty());
            fixable.collect(groupingBy(Violation::path)).forEach((path, violations) -> {
                String before = result.disk().read(path).orElseThrow().text();
                String after = Splice.apply(before, Violation.fixesOf(violations));
                Optional<FileChange> change = change(path, before, after);
                if (change.isPresent() && changes.putIfAbsent(path, change.get()) == null) {
                    texts.put(path, after);
                    violations.forEach(violation -> fixed.add(violation.describe()));
                }
            });
        });
        List<Diff> diffs = changes.values().stream().map(LintService::diffOf).toList();
        List<Write> made = dryRun ? List.of() : writes.call(() -> writer.applyTogether(List.copyOf(changes.values())));
        fixed.sort(Violation.PRESSING_FIRST);
        return new Finding.Fixed(fixed, diffs, made, findings(scope, dryRun ? texts : Map.of()));
    }

    /**
     * Plans a fix. It is left out if the file has changed since it was linted, or its encoding cannot spell the new
     * text.
     */
    private static Optional<FileChange> change(Path path, String before, String after) {
        try {
            Optional<FileSnapshot> now = FileSnapshot.of(path);
            return now.flatMap(found -> Text.decode(found.bytes()))
                    .filter(text -> text.content().equals(before))
                    .flatMap(text -> text.encoding().encode(after))
                    .map(bytes -> FileChange.write(path, now, new FileContent(bytes), Write.Cause.LINT_FIX));
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    private static Diff diffOf(FileChange change) {
        Path path = change.path();
        byte[] before = change.before().orElseThrow().bytes();
        return Diffs.between(
                path,
                path.toString(),
                before,
                path + " (fixed)",
                change.after().orElseThrow().bytes());
    }

    private void lintEach(LintScope scope, Map<Path, String> unsaved, Consumer<Linter.LintResult> results) {
        AgentLaunch launch = launches.launchIn(Path.of("/"), scope.environment());
        for (Path dir : directories(scope)) {
            Predicate<Path> wanted =
                    scope.dir().isEmpty() && scope.tags().isEmpty() ? project -> true : Linter.outsideOtherTrees(dir);
            linter.lintEach(launch.in(dir), settings.get(), scope.config(), unsaved, wanted, results);
        }
        if (scope.dir().isEmpty() && scope.tags().isEmpty()) {
            results.accept(linter.lintProject(launch.in(launch.home()), List.of(), scope.config(), unsaved));
        }
    }

    private List<Path> directories(LintScope scope) {
        if (scope.dir().isPresent() && !scope.tags().isEmpty()) {
            throw ProblemException.badInput("bad_query", "both a directory and a tag are given", "Give one of them.");
        } else if (scope.dir().isPresent()) {
            return List.of(launches.requireDirectory(scope.dir().get()));
        } else if (scope.tags().isEmpty()) {
            return roots.list().stream()
                    .filter(root -> root.state() != Root.State.PAUSED)
                    .map(Root::path)
                    .toList();
        }
        return paths.list(PathFilter.tagged(scope.tags()), TaggedPath.Order.PATH, Page.ALL).stream()
                .filter(path -> Boolean.TRUE.equals(path.exists()))
                .map(TaggedPath::path)
                .toList();
    }
}

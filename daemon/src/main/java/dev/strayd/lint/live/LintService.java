package dev.strayd.lint.live;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.api.TagSyntax;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.ContextService;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.lint.Violation;
import dev.strayd.outputs.FileChange;
import dev.strayd.paths.PathFilter;
import dev.strayd.paths.PathQueries;
import dev.strayd.scan.ProjectScanner;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a user can do with lint. Each call looks at the disk afresh. */
public record LintService(
        Linter linter, ContextService contexts, PathQueries paths, Supplier<Settings> settings, Worker writes) {
    /**
     * What to check. With neither a directory nor tags, that is every root and the user's own files.
     *
     * @param environment the caller's variables, as {@code NAME=VALUE}
     */
    public record LintScope(Optional<Path> dir, List<TagPattern> tags, LintConfig config, List<String> environment) {}

    /** The most pressing first. */
    public List<Finding> findings(LintScope scope) {
        return findings(scope, Map.of());
    }

    /** The same, as it would be with some files holding other texts. */
    public List<Finding> findings(LintScope scope, Map<Path, String> unsaved) {
        return results(scope, unsaved).stream()
                .flatMap(result -> result.findings().stream())
                .distinct()
                .sorted(Violation.PRESSING_FIRST)
                .toList();
    }

    public Finding.Fixed fix(Finding.Fix request) {
        var scope = new LintScope(
                Optional.ofNullable(request.dir()),
                TagSyntax.patterns(orNone(request.tags())),
                LintConfig.of(orNone(request.enable()), orNone(request.disable())),
                orNone(request.env()));
        var changes = new TreeMap<Path, FileChange>();
        var texts = new HashMap<Path, String>();
        var fixed = new ArrayList<Finding>();
        for (Linter.LintResult result : results(scope, Map.of())) {
            result.violations().stream()
                    .filter(violation -> !violation.fix().isEmpty())
                    .collect(groupingBy(Violation::path))
                    .forEach((path, flaws) -> {
                        String before = result.disk().read(path).orElseThrow().text();
                        String after = Splice.apply(
                                before,
                                flaws.stream()
                                        .flatMap(violation -> violation.fix().stream())
                                        .toList());
                        change(path, before, after)
                                .filter(change -> changes.putIfAbsent(path, change) == null)
                                .ifPresent(change -> {
                                    texts.put(path, after);
                                    flaws.forEach(violation -> fixed.add(violation.describe()));
                                });
                    });
        }
        List<Diff> diffs = changes.values().stream()
                .map(change -> Diffs.between(
                        change.path(),
                        change.path().toString(),
                        change.before().orElseThrow().bytes(),
                        change.path() + " (fixed)",
                        change.after().orElseThrow().bytes()))
                .toList();
        List<Write> made = request.dryRun()
                ? List.of()
                : writes.call(() -> linter.outputs().writer().applyTogether(List.copyOf(changes.values())));
        return new Finding.Fixed(
                fixed.stream().sorted(Violation.PRESSING_FIRST).toList(),
                diffs,
                made,
                findings(scope, request.dryRun() ? texts : Map.of()));
    }

    /** Empty if the file has changed since, or would not be saved again as the same bytes. */
    private static Optional<FileChange> change(Path path, String before, String after) {
        try {
            Optional<FileSnapshot> now = FileSnapshot.of(path);
            return now.flatMap(found -> Text.decode(found.bytes()))
                    .filter(text -> text.content().equals(before))
                    .flatMap(text -> text.encoding().encode(after))
                    .map(bytes -> FileChange.write(path, now, new Content(bytes), Write.Cause.LINT_FIX));
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    private List<Linter.LintResult> results(LintScope scope, Map<Path, String> unsaved) {
        var results = new ArrayList<Linter.LintResult>();
        AgentLaunch launch = contexts.start(Path.of("/"), scope.environment());
        for (Path dir : directories(scope)) {
            Path top = new CachedFileSystem(linter.stateFiles(), Map.of()).projectOf(dir);
            // In a work tree that is the home folder, a folder below stands by itself.
            ProjectScanner.byProject(top.equals(launch.home()) ? dir : top, settings.get(), linter.stateFiles())
                    .forEach((project, indexed) -> {
                        if (project.startsWith(dir) || project.equals(top)) {
                            Linter.LintResult all =
                                    linter.run(launch.at(project, Optional.empty()), indexed, scope.config(), unsaved);
                            results.add(new Linter.LintResult(
                                    all.violations().stream()
                                            .filter(violation -> concerns(violation.path(), dir, project))
                                            .toList(),
                                    all.disk(),
                                    all.traces()));
                        }
                    });
        }
        if (scope.dir().isEmpty() && scope.tags().isEmpty()) {
            results.add(linter.run(launch.at(launch.home(), Optional.empty()), List.of(), scope.config(), unsaved));
        }
        return results;
    }

    /** What lies in the directory, and what an agent started there gets from above. */
    private static boolean concerns(Path file, Path dir, Path project) {
        return file.startsWith(dir) || !file.startsWith(project) || dir.startsWith(InstructionFiles.ownerOf(file));
    }

    private List<Path> directories(LintScope scope) {
        if (scope.dir().isPresent() && !scope.tags().isEmpty()) {
            throw ProblemException.badInput("bad_query", "both a directory and a tag are given", "Give one of them.");
        }
        return scope.dir()
                .map(dir -> List.of(contexts.requireDirectory(dir)))
                .orElseGet(() -> scope.tags().isEmpty()
                        ? contexts.roots().list().stream()
                                .filter(root -> root.state() != Root.State.PAUSED)
                                .map(Root::path)
                                .toList()
                        : paths.list(PathFilter.tagged(scope.tags()), TaggedPath.Order.PATH, Page.ALL).stream()
                                .filter(path -> Boolean.TRUE.equals(path.exists()))
                                .map(TaggedPath::path)
                                .toList());
    }

    private static List<String> orNone(@Nullable List<String> values) {
        return requireNonNullElse(values, List.of());
    }
}

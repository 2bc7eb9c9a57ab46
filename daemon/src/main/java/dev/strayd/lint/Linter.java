package dev.strayd.lint;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.RulesFolder;
import dev.strayd.config.Settings;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.disk.StateFiles;
import dev.strayd.drift.OutputHistory;
import dev.strayd.git.GitQueries;
import dev.strayd.git.WorkTree;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Places;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Runs the lint checks. It reads the disk afresh each time, and changes nothing. */
public final class Linter {
    /** What one project's lint found, with the texts as they were read, since the positions of fixes refer to those. */
    public record LintResult(
            List<Violation> violations, AgentLaunch launch, CachedFileSystem disk, List<LoadTrace> traces) {
        public List<Finding> findings() {
            return violations.stream().map(Violation::describe).toList();
        }
    }

    private final LoaderRegistry loaders;
    private final LintCatalogue catalogue;
    private final OutputHistory outputs;
    private final AgentRegistry agents;
    private final StateFiles stateFiles;
    private final ProjectScanner scanner;
    private final ProjectSurvey survey;

    public Linter(
            AgentRegistry agents,
            LoaderRegistry loaders,
            LintCatalogue catalogue,
            OutputHistory outputs,
            GitQueries git,
            Places places) {
        this.agents = agents;
        this.loaders = loaders;
        this.catalogue = catalogue;
        this.outputs = outputs;
        this.stateFiles = StateFiles.of(places);
        this.scanner = new ProjectScanner(agents, places);
        this.survey = new ProjectSurvey(
                agents, loaders, (launch, disk) -> new ProjectFacts(launch, disk, scanner, git, outputs));
    }

    /** Returns the findings of several projects as one list, the most pressing first. */
    public static List<Finding> findingsOf(List<LintResult> results) {
        return SharedFindings.list(results.stream()
                .flatMap(result -> SharedFindings.of(result).stream())
                .toList());
    }

    /**
     * Lints the project around the launch's directory and each project below it, as far as they concern that directory.
     */
    public List<LintResult> lintDirectory(
            AgentLaunch launch, Settings settings, LintConfig asked, Map<Path, String> unsaved) {
        var results = new ArrayList<LintResult>();
        lintEach(launch, settings, asked, unsaved, outsideOtherTrees(launch.dir()), results::add);
        return results;
    }

    /** Lints as {@link #lintDirectory} does, but hands over each result at once, since it holds the project's texts. */
    public void lintEach(
            AgentLaunch launch,
            Settings settings,
            LintConfig asked,
            Map<Path, String> unsaved,
            Predicate<Path> wanted,
            Consumer<LintResult> results) {
        Path dir = launch.dir();
        Path top = new CachedFileSystem(stateFiles, Map.of()).projectOf(dir);
        // If the work tree is the home folder, a folder below it is linted as a project of its own.
        scanner.byProject(top.equals(launch.home()) ? dir : top, settings).forEach((project, files) -> {
            if ((project.startsWith(dir) && wanted.test(project)) || project.equals(top)) {
                LintResult all = lintProject(launch.in(project), files, asked, unsaved);
                List<Violation> relevant = all.violations().stream()
                        .filter(violation -> concerns(violation.path(), dir, project))
                        .toList();
                results.accept(new LintResult(relevant, all.launch(), all.disk(), all.traces()));
            }
        });
    }

    /**
     * Lints the one project whose root is the launch's directory.
     *
     * @param files the project's Markdown and instruction files, and the links that stand in such places
     * @param unsaved texts, by real path, that stand in for what is on the disk
     */
    public LintResult lintProject(AgentLaunch launch, List<Path> files, LintConfig asked, Map<Path, String> unsaved) {
        try {
            return runChecks(launch, files, asked, unsaved);
        } catch (StackOverflowError | OutOfMemoryError e) {
            Violation gaveUp = ComplexityCheck.exhausted(
                    launch.dir(), files.stream().filter(this::isForAgents).toList());
            return new LintResult(List.of(gaveUp), launch, new CachedFileSystem(stateFiles, unsaved), List.of());
        }
    }

    private LintResult runChecks(AgentLaunch launch, List<Path> files, LintConfig asked, Map<Path, String> unsaved) {
        Path root = launch.dir();
        var disk = new CachedFileSystem(stateFiles, unsaved);
        var report = new ViolationCollector();
        LintConfig config = disk.read(root.resolve(LintConfig.FILE))
                .filter(file -> file.path().startsWith(root))
                .map(file -> asked.over(file, catalogue, loaders, report))
                .orElse(asked);
        Predicate<Path> listed = GlobDialect.GITIGNORE.matcher(config.ignore(), root);
        // A pattern that ends in a slash matches only what lies in the folder, and must cover the folder too.
        Predicate<Path> ignored = path -> listed.test(path)
                || (!config.ignore().isEmpty() && disk.isDirectory(path) && listed.test(path.resolve("any file")));
        List<Path> scanned = files.stream().filter(ignored.negate()).toList();
        LintedProject project = survey.of(launch, scanned, config, disk);
        for (LintCheck check : catalogue.checks()) {
            if (check.rules().stream().anyMatch(config::isOn)) {
                try {
                    check.check(project, report);
                } catch (StackOverflowError e) {
                    report.addOnce(ComplexityCheck.exhausted(root, project.candidates()));
                }
            }
        }
        project.documents().forEach(file -> Suppressions.of(file).reportUnknownIds(catalogue, report));
        UnreadablePaths.report(project, scanned, report);
        Set<Path> memories = project.atRoot()
                .flatMap(trace -> trace.loadedFiles().stream())
                .filter(loaded -> loaded.scope() == AgentContext.Scope.MEMORY)
                .map(loaded -> loaded.file().path())
                .collect(toSet());
        List<Violation> violations = report.unsuppressed(disk)
                .filter(violation -> config.isOn(violation.rule()) && !ignored.test(violation.path()))
                .filter(violation -> violation.path().startsWith(root) || memories.contains(violation.path()))
                // In an unknown code page, what looks like a space or a bracket may be half of a letter.
                .map(violation -> disk.isGarbled(violation.path()) ? violation.fixedBy() : violation)
                .toList();
        return new LintResult(atTheirSources(violations), launch, disk, project.traces());
    }

    /** Returns a test that rules out the projects in those work trees of a directory's repository that lie below it. */
    public static Predicate<Path> outsideOtherTrees(Path dir) {
        List<Path> inner = WorkTree.containing(dir).stream()
                .flatMap(tree -> tree.linked().stream())
                .map(WorkTree::top)
                .filter(top -> !dir.startsWith(top) && top.startsWith(dir))
                .toList();
        return project -> inner.stream().noneMatch(project::startsWith);
    }

    /** Whether the file has a name or a place that makes it worth linting its project. */
    public boolean isForAgents(Path file) {
        return survey.isForAgents(file);
    }

    /** Reports a fault in a rule's source once, and not again in each generated file. Fixes to outputs are dropped. */
    private List<Violation> atTheirSources(List<Violation> violations) {
        Function<Violation, String> key = violation -> violation.rule().id() + violation.message();
        Set<String> inSources = violations.stream()
                .filter(violation -> RulesFolder.holdsAsRule(violation.path()))
                .map(key)
                .collect(toSet());
        return violations.stream()
                .filter(violation ->
                        RulesFolder.holdsAsRule(violation.path()) || !inSources.contains(key.apply(violation)))
                .map(violation -> outputs.isClaimed(violation.path()) ? violation.inOutput() : violation)
                .toList();
    }

    /** Whether the file lies in the directory, or is one that an agent started there gets from above. */
    private boolean concerns(Path file, Path dir, Path project) {
        return file.startsWith(dir) || !file.startsWith(project) || dir.startsWith(agents.ownerOf(file));
    }
}

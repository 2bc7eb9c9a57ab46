package dev.strayd.lint;

import static java.util.stream.Collectors.toSet;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.LoadTrace;
import dev.strayd.disk.StateFiles;
import dev.strayd.outputs.OutputService;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Runs every check on one project. It reads, and changes nothing. */
public record Linter(OutputService outputs, StateFiles stateFiles) {
    /** What was found, and the disk as it was read, whose texts the fixes are for. */
    public record LintResult(List<Violation> violations, CachedFileSystem disk, List<LoadTrace> traces) {
        public List<Finding> findings() {
            return violations.stream().map(Violation::describe).toList();
        }
    }

    /** @param launch in the project's root */
    public LintResult run(AgentLaunch launch, List<Path> indexed, LintConfig asked, Map<Path, String> unsaved) {
        var disk = new CachedFileSystem(stateFiles, unsaved);
        var report = new ViolationCollector();
        LintConfig config = asked.over(
                disk.read(launch.dir().resolve(LintConfig.FILE))
                        .filter(file -> file.path().startsWith(launch.dir())),
                report);
        Predicate<Path> ignored = GlobDialect.GITIGNORE.matcher(config.ignore(), launch.dir());
        var project = new LintedProject(
                launch, indexed.stream().filter(ignored.negate()).toList(), config, disk, stateFiles);
        check(project, report);

        Set<Path> memories = project.atRoot()
                .flatMap(trace -> trace.loadedFiles().stream())
                .filter(loaded -> loaded.scope() == AgentContext.Scope.MEMORY)
                .map(loaded -> loaded.file().path())
                .collect(toSet());
        List<Violation> flaws = report.standing(disk)
                .filter(violation -> config.checks(violation.rule())
                        && (violation.path().startsWith(project.root) || memories.contains(violation.path()))
                        && !ignored.test(violation.path()))
                .toList();
        // What is wrong with a rule's source is wrong with each file that is generated from it, and is said once.
        Set<String> atSource = flaws.stream()
                .filter(violation -> LintedProject.isRuleSource(violation.path()))
                .map(violation -> violation.rule() + violation.message())
                .collect(toSet());
        return new LintResult(
                flaws.stream()
                        .filter(violation -> LintedProject.isRuleSource(violation.path())
                                || !atSource.contains(violation.rule() + violation.message()))
                        .map(violation -> outputs.isClaimed(violation.path()) ? violation.inOutput() : violation)
                        .toList(),
                disk,
                project.traces);
    }

    private static void check(LintedProject project, ViolationCollector report) {
        new ImportChecks(project, report).run();
        new ReachChecks(project, report).run();
        new SizeChecks(project, report).run();
        List<AgentRuleFile> rules = AgentRuleFile.in(project);
        rules.forEach(new HeaderChecks(report)::check);
        new GlobChecks(project, report).run(rules);
        var safety = new SafetyChecks(project, report);
        var wording = new WordingChecks(project, report);
        project.documents.forEach(safety::check);
        project.documents.forEach(wording::check);
        project.documents.forEach(file -> Suppressions.of(file).check(report));
        safety.checkComments();
        wording.checkContradictions();
        if (project.isProject()) {
            var commands = new CommandChecks(project, report);
            project.documents.forEach(new PathChecks(project, report)::check);
            project.documents.forEach(commands::check);
            commands.checkAnyIsNamed();
        }
    }
}

package dev.strayd.lint;

import static java.util.stream.Collectors.toSet;

import dev.strayd.context.Dialect;
import dev.strayd.context.Disk;
import dev.strayd.context.Load;
import dev.strayd.context.Start;
import dev.strayd.disk.OwnFiles;
import dev.strayd.outputs.Outputs;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Runs every check on one project. It reads, and changes nothing. */
public record Linter(Outputs outputs, OwnFiles ownFiles) {
    /** What was found, and the disk as it was read, whose texts the fixes are for. */
    record Result(List<Flaw> flaws, Disk disk, List<Load> loads) {
        List<Finding> findings() {
            return flaws.stream().map(Flaw::describe).toList();
        }
    }

    /** @param start in the project's root */
    Result run(Start start, List<Path> indexed, Switches asked, Map<Path, String> unsaved) {
        var disk = new Disk(ownFiles, unsaved);
        var report = new Report();
        Switches switches = asked.over(
                disk.read(start.dir().resolve(Switches.FILE))
                        .filter(file -> file.path().startsWith(start.dir())),
                report);
        Predicate<Path> ignored = Dialect.GITIGNORE.matcher(switches.ignore(), start.dir());
        var subject =
                new Subject(start, indexed.stream().filter(ignored.negate()).toList(), switches, disk, ownFiles);
        check(subject, report);

        Set<Path> memories = subject.atRoot()
                .flatMap(load -> load.pieces().stream())
                .filter(piece -> piece.scope() == AgentContext.Scope.MEMORY)
                .map(piece -> piece.file().path())
                .collect(toSet());
        List<Flaw> flaws = report.standing(disk)
                .filter(flaw -> switches.checks(flaw.rule())
                        && (flaw.path().startsWith(subject.root) || memories.contains(flaw.path()))
                        && !ignored.test(flaw.path()))
                .toList();
        // What is wrong with a rule's source is wrong with each file that is generated from it, and is said once.
        Set<String> atSource = flaws.stream()
                .filter(flaw -> Subject.isRuleSource(flaw.path()))
                .map(flaw -> flaw.rule() + flaw.message())
                .collect(toSet());
        return new Result(
                flaws.stream()
                        .filter(flaw ->
                                Subject.isRuleSource(flaw.path()) || !atSource.contains(flaw.rule() + flaw.message()))
                        .map(flaw -> outputs.isClaimed(flaw.path()) ? flaw.inOutput() : flaw)
                        .toList(),
                disk,
                subject.loads);
    }

    private static void check(Subject subject, Report report) {
        new ImportChecks(subject, report).run();
        new ReachChecks(subject, report).run();
        new SizeChecks(subject, report).run();
        List<RuleFile> rules = RuleFile.in(subject);
        rules.forEach(new HeaderChecks(report)::check);
        new GlobChecks(subject, report).run(rules);
        var safety = new SafetyChecks(subject, report);
        var wording = new WordingChecks(subject, report);
        subject.documents.forEach(safety::check);
        subject.documents.forEach(wording::check);
        subject.documents.forEach(file -> Waivers.of(file).check(report));
        safety.checkComments();
        wording.checkContradictions();
        if (subject.isProject()) {
            var commands = new CommandChecks(subject, report);
            subject.documents.forEach(new PathChecks(subject, report)::check);
            subject.documents.forEach(commands::check);
            commands.checkAnyIsNamed();
        }
    }
}

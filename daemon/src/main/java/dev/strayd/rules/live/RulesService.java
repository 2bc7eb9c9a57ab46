package dev.strayd.rules.live;

import dev.strayd.agent.RulesFolder;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.rules.ruler.RulerFormat;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Carries out the {@code rules} commands: apply, watch, unwatch, revert, init and import. */
final class RulesService {

    private final RulesPlanner planner;
    private final RulerFormat format;
    private final RulesApplier applier;
    private final GrantService grants;
    private final WatchService watches;
    private final RulesScheduler scheduler;
    private final Worker writes;

    RulesService(
            RulesPlanner planner,
            RulerFormat format,
            RulesApplier applier,
            GrantService grants,
            WatchService watches,
            RulesScheduler scheduler,
            Worker writes) {
        this.planner = planner;
        this.format = format;
        this.applier = applier;
        this.grants = grants;
        this.watches = watches;
        this.scheduler = scheduler;
        this.writes = writes;
    }

    RulesReport apply(RulesRequest request) {
        return writes.call(() -> {
            RulesPlan plan = planner.apply(request, commandReader());
            RulesReport report = finish(plan, request.dryRun(), Write.Cause.RULES_APPLY);
            if (!request.dryRun()) {
                grants.rememberApplied(plan.project(), request.in(plan.project()));
            }
            return report;
        });
    }

    /** Applies the rules once, overwriting edits as a command does, and from then on keeps them applied. */
    RulesReport watch(RulesRequest request) {
        return writes.call(() -> {
            RulesPlan plan = planner.apply(request, commandReader());
            if (!Files.isDirectory(RulesFolder.of(plan.project()))) {
                throw ProblemException.notFound(
                        "no_rules",
                        "there is no .ruler folder in " + plan.project(),
                        "Run `strayctl rules init`; a rule file there can include shared rules.");
            }
            scheduler.requireNoCycle(plan);
            RulesReport report = finish(plan, request.dryRun(), Write.Cause.RULES_APPLY);
            if (!request.dryRun()) {
                watches.watch(plan.project(), request.in(plan.project()));
                scheduler.recheck(plan.project());
            }
            return report;
        });
    }

    WatchedRules unwatch(Path inProject) {
        return writes.call(() -> {
            Path dir = RealPaths.ofDirectory(inProject);
            return watches.unwatchAround(dir)
                    .orElseThrow(() -> ProblemException.notFound(
                            "not_watched",
                            "the rules of " + dir + " are not watched",
                            "`strayctl rules` lists those that are."));
        });
    }

    /** Takes back the generated files, and stops watching, since the daemon would otherwise write them again. */
    RulesReport revert(RulesRequest request) {
        return writes.call(() -> {
            RulesPlan plan = planner.revert(request, commandReader());
            if (!request.dryRun() && watches.unwatch(plan.project())) {
                plan.state().note("The project's rules are no longer watched.");
            }
            return finish(plan, request.dryRun(), Write.Cause.RULES_REVERT);
        });
    }

    RulesReport init(RulesRequest.Start request) {
        return start(
                request,
                state -> format.init(state, request.global() ? state.project() : RulesFolder.of(state.project())));
    }

    RulesReport importFiles(RulesRequest.Start request) {
        return start(request, state -> format.importFiles(state, request.removeOriginals()));
    }

    /** Returns a reader for a command, which refuses a source that is being saved instead of reading half of it. */
    static RecordingReader commandReader() {
        return new RecordingReader(file -> {
            Optional<FileSnapshot> found = FileSnapshot.of(file);
            if (found.isPresent()) {
                SafeWriter.requireClosed(file, false);
                if (!FileStat.of(file).equals(found.map(FileSnapshot::stat))) {
                    throw new FileChangedException(file);
                }
            }
            return found;
        });
    }

    private RulesReport start(RulesRequest.Start request, Function<ProjectState, List<PlannedFile>> plan) {
        return writes.call(() -> {
            Path top =
                    RealPaths.ofDirectory(request.global() ? format.globalFolder(request.configHome()) : request.dir());
            if (!request.global() && !Files.isDirectory(top)) {
                throw ProblemException.notFound("not_found", "there is no directory " + top, "Check the path.");
            }
            ProjectState state = ProjectState.ofSources(top, commandReader());
            return finish(RulesPlan.ofSources(state, plan.apply(state)), request.dryRun(), Write.Cause.RULES_INIT);
        });
    }

    private RulesReport finish(RulesPlan plan, boolean dryRun, Write.Cause cause) {
        return plan.report(dryRun ? Optional.empty() : Optional.of(applier.carryOut(plan, cause)));
    }
}

package dev.strayd.rules.plan;

import dev.strayd.agent.Agent;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Everything that one run of rules would change. A dry run, a check and a real run use the same plan. */
public record RulesPlan(ProjectState state, List<Agent> agents, DesiredOutputs desired, List<PlannedFile> files) {
    /** Returns a plan that changes only sources, which are the user's files and not outputs. */
    public static RulesPlan ofSources(ProjectState state, List<PlannedFile> files) {
        return new RulesPlan(state, List.of(), new DesiredOutputs(), files);
    }

    public Path project() {
        return state.project();
    }

    public List<PlannedFile> changes() {
        return files.stream().filter(PlannedFile::changesFile).toList();
    }

    public RulesPlan only(Predicate<PlannedFile> keep) {
        return new RulesPlan(state, agents, desired, files.stream().filter(keep).toList());
    }

    /** Describes the plan for the API, with the writes that were made or, for a dry run, with diffs instead. */
    public RulesReport report(Optional<Map<Path, Write>> writes) {
        var steps = new ArrayList<RulesReport.Step>();
        for (PlannedFile planned : changes()) {
            String diff = writes.isEmpty() ? planned.diff(project()) : null;
            Write write = writes.orElse(Map.of()).get(planned.path());
            steps.add(new RulesReport.Step(planned.path(), planned.action(), planned.losesEdit(), diff, write));
        }
        int unchanged = (int) files.stream()
                .filter(planned -> planned.generated().isPresent() && !planned.changesFile())
                .count();
        return new RulesReport(
                project(),
                agents.stream().map(Agent::id).toList(),
                steps,
                unchanged,
                state.reader().notes());
    }
}

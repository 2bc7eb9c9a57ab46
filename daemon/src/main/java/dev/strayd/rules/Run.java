package dev.strayd.rules;

import dev.strayd.agents.Agent;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** All that one run would do. A dry run, a check and the real thing share it. */
record Run(Site site, List<Agent> agents, Blueprint blueprint, List<Edit> edits) {
    Path project() {
        return site.project();
    }

    List<Edit> changes() {
        return edits.stream().filter(Edit::changesFile).toList();
    }

    Run only(Predicate<Edit> keep) {
        return new Run(site, agents, blueprint, edits.stream().filter(keep).toList());
    }

    /** With the writes that were made; a dry run has none, and diffs in their place. */
    RulesReport report(Optional<Map<Path, Write>> writes) {
        List<RulesReport.Step> steps = changes().stream()
                .map(edit -> new RulesReport.Step(
                        edit.path(),
                        edit.action(),
                        edit.losesEdit(),
                        writes.isEmpty() ? edit.diff(project()) : null,
                        writes.map(made -> made.get(edit.path())).orElse(null)))
                .toList();
        int unchanged = (int) edits.stream()
                .filter(edit -> edit.origin().isPresent() && !edit.changesFile())
                .count();
        return new RulesReport(
                project(),
                agents.stream().map(Agent::id).toList(),
                steps,
                unchanged,
                site.inputs().notes());
    }
}

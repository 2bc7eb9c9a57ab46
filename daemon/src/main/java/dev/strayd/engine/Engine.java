package dev.strayd.engine;

import static java.util.Comparator.comparingInt;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.context.BranchComparer;
import dev.strayd.context.ContextService;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.drift.OutputHistory;
import dev.strayd.git.GitQueries;
import dev.strayd.lint.LintCatalogue;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.Linter;
import dev.strayd.lint.rules.GeneralChecks;
import dev.strayd.rules.plan.GeneratedFileHistory;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.rules.ruler.RulerFormat;
import dev.strayd.scan.FileLister;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.spec.Places;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Builds context, lint and the rules planner from the agents' definitions. None of them needs a database, a server or
 * a worker: what the daemon remembers reaches them through interfaces that also have a form which remembers nothing.
 */
public final class Engine {
    private final AgentRegistry agents;
    private final LoaderRegistry loaders;
    private final LintCatalogue lintRules;

    /** @param listedFirst the ids of the loaders that context lists before the rest, which keep the agents' order */
    public Engine(List<AgentDefinition> definitions, List<String> listedFirst) {
        this.agents = new AgentRegistry(
                definitions.stream().map(AgentDefinition::agent).toList());
        ToIntFunction<String> rank = id -> listedFirst.contains(id) ? listedFirst.indexOf(id) : listedFirst.size();
        this.loaders = new LoaderRegistry(
                agents,
                definitions.stream()
                        .flatMap(definition -> definition.loaders().stream())
                        .sorted(comparingInt(
                                loader -> rank.applyAsInt(loader.profile().id())))
                        .toList());
        Stream<LintCheck> ofAgents = definitions.stream().flatMap(definition -> definition.checks().stream());
        this.lintRules = new LintCatalogue(
                Stream.concat(GeneralChecks.ALL.stream(), ofAgents).toList());
    }

    public AgentRegistry agents() {
        return agents;
    }

    public LoaderRegistry loaders() {
        return loaders;
    }

    public LintCatalogue lintRules() {
        return lintRules;
    }

    public ProjectScanner scanner(Places places) {
        return new ProjectScanner(agents, places);
    }

    public ContextService contexts(Places places, FileLister files) {
        return new ContextService(agents, loaders, files, places);
    }

    public BranchComparer branchComparer(Places places, FileLister files, GitQueries git) {
        return new BranchComparer(agents, loaders, contexts(places, files), git, places);
    }

    public Linter linter(Places places, OutputHistory outputs, GitQueries git) {
        return new Linter(agents, loaders, lintRules, outputs, git, places);
    }

    public RulesPlanner rulesPlanner(Places places, OutputHistory outputs, GeneratedFileHistory history) {
        return new RulesPlanner(agents, new RulerFormat(agents, places), outputs, history);
    }
}

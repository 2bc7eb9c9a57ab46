package dev.strayd.agents.windsurf;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Models Windsurf, also known as Devin Desktop, with the start directory open as the workspace. */
final class WindsurfLoader extends AgentLoader {
    private static final int RULE_CHARS = 12_000;
    private static final int GLOBAL_CHARS = 6_000;

    WindsurfLoader(Agent agent) {
        super(
                agent,
                "June 2026",
                AgentContext.Basis.DOCUMENTED,
                List.of(".windsurf", ".devin", ".windsurfrules"),
                List.of(),
                "Rules by `trigger`, of up to 12,000 characters each");
    }

    @Override
    public Optional<RuleHeaderFormat> ruleFormat() {
        return Optional.of(WindsurfHeader.FORMAT);
    }

    @Override
    protected void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        trace.disk().list(Path.of("/etc/devin/rules")).stream()
                .filter(path -> path.toString().endsWith(".md"))
                .forEach(path -> trace.add(path, Scope.MANAGED, "a system rule"));
        trace.open(
                        launch.home().resolve(".codeium/windsurf/memories/global_rules.md"),
                        Scope.USER,
                        "yours, for every project")
                .map(loaded -> measured(trace, loaded, GLOBAL_CHARS))
                .ifPresent(trace::add);
        trace.add(launch.dir().resolve(".windsurfrules"), Scope.PROJECT, "the legacy rules file");
        for (Path directory : launch.rootToFile(trace.disk().projectOf(launch.dir()))) {
            When when = launch.dir().startsWith(directory) ? When.START : When.ON_DEMAND;
            boolean hasBoth = trace.disk().isDirectory(directory.resolve(".devin/rules"));
            UnaryOperator<LoadedFile> measure = rule -> measured(trace, rule.at(when), RULE_CHARS);
            WindsurfHeader.FORMAT.load(trace, directory.resolve(".devin/rules"), Scope.PROJECT, directory, measure);
            // Whether the older folder is still read beside the newer one is not documented.
            UnaryOperator<LoadedFile> older = rule -> measure.apply(rule.assuming(hasBoth));
            WindsurfHeader.FORMAT.load(trace, directory.resolve(".windsurf/rules"), Scope.PROJECT, directory, older);
            trace.firstExisting(List.of(directory.resolve("AGENTS.md"), directory.resolve("agents.md")))
                    .flatMap(path -> trace.open(
                            path, Scope.PROJECT, when == When.START ? "always on" : "on the way to the file"))
                    .ifPresent(loaded -> trace.add(loaded.at(when)));
        }
        trace.note(
                "The order, the base of a glob, and whether a file over its limit is cut or dropped are not documented.");
    }

    private static LoadedFile measured(LoadTrace trace, LoadedFile rule, int max) {
        int length = rule.file().body().length();
        trace.addLimit(trace.displayName(rule.path()), AgentContext.Unit.CHARS, length, max, true, rule.path());
        return rule.assuming(length > max);
    }
}

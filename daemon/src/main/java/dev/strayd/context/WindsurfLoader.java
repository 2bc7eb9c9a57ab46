package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Windsurf, which is now called Devin Desktop, with the start directory open as the workspace. */
final class WindsurfLoader extends AgentLoader {
    private static final int RULE_CHARS = 12_000;
    private static final int GLOBAL_CHARS = 6_000;

    WindsurfLoader() {
        super(profile("windsurf", "June 2026", AgentContext.Basis.DOCUMENTED, ".windsurf", ".devin", ".windsurfrules"));
    }

    @Override
    boolean descends() {
        return true;
    }

    @Override
    void load(LoadTrace trace) {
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
        for (Path directory : Stream.concat(
                        launch.downFrom(trace.disk().projectOf(launch.dir())).stream(), launch.towardsFile().stream())
                .toList()) {
            When when = launch.dir().startsWith(directory) ? When.START : When.ON_DEMAND;
            boolean hasBoth = trace.disk().isDirectory(directory.resolve(".devin/rules"));
            RuleHeaderFormat.WINDSURF.load(
                    trace,
                    directory.resolve(".devin/rules"),
                    Scope.PROJECT,
                    directory,
                    rule -> measured(trace, rule.at(when), RULE_CHARS));
            RuleHeaderFormat.WINDSURF.load(
                    trace,
                    directory.resolve(".windsurf/rules"),
                    Scope.PROJECT,
                    directory,
                    rule -> measured(trace, rule.at(when).assuming(hasBoth), RULE_CHARS));
            trace.firstOf(List.of(directory.resolve("AGENTS.md"), directory.resolve("agents.md")))
                    .flatMap(path -> trace.open(
                            path, Scope.PROJECT, when == When.START ? "always on" : "on the way to the file"))
                    .ifPresent(loaded -> trace.add(loaded.at(when)));
        }
        trace.note(
                "The order, the base of a glob, and whether a file over its limit is cut or dropped are not documented.");
    }

    private static LoadedFile measured(LoadTrace trace, LoadedFile rule, int max) {
        int length = rule.file().body().length();
        trace.limit(trace.name(rule.path()), AgentContext.Unit.CHARS, length, max, true, rule.path());
        return rule.assuming(length > max);
    }
}

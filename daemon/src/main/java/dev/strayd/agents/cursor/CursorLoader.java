package dev.strayd.agents.cursor;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Models Cursor, with the start directory open as its project. */
final class CursorLoader extends AgentLoader {
    private static final int ADVISED_LINES = 500;

    CursorLoader(Agent agent) {
        super(
                agent,
                "August 2026",
                AgentContext.Basis.DOCUMENTED,
                List.of(".cursor", ".cursorrules"),
                List.of(),
                "`.mdc` rules by their mode, and `AGENTS.md`");
    }

    @Override
    public Optional<RuleHeaderFormat> ruleFormat() {
        return Optional.of(CursorHeader.FORMAT);
    }

    @Override
    protected void load(LoadTrace trace) {
        Path dir = trace.dir();
        CursorHeader.FORMAT.load(trace, dir.resolve(".cursor/rules"), Scope.PROJECT, dir, rule -> rule);
        trace.add(dir.resolve(".cursorrules"), Scope.PROJECT, "the legacy rules file");
        trace.add(dir.resolve("AGENTS.md"), Scope.PROJECT, "in the project's root");
        trace.open(dir.resolve("CLAUDE.md"), Scope.PROJECT, "documented for Cursor's command line only")
                .ifPresent(loaded -> trace.add(loaded.assuming(true)));
        if (!dir.equals(trace.launch().home())) {
            CursorHeader.FORMAT.load(
                    trace, trace.launch().home().resolve(".cursor/rules"), Scope.USER, dir, rule -> rule);
        }
        for (Path below : trace.launch().towardsFile()) {
            CursorHeader.FORMAT.load(
                    trace,
                    below.resolve(".cursor/rules"),
                    Scope.PROJECT,
                    below,
                    rule -> rule.at(When.ON_DEMAND).assuming(true));
            trace.open(below.resolve("AGENTS.md"), Scope.PROJECT, "on the way to the file")
                    .ifPresent(loaded -> trace.add(loaded.at(When.ON_DEMAND)));
        }
        trace.adviseLines(ADVISED_LINES);
        trace.note(
                "Team rules and the rules in your settings are kept in your account, and cannot be seen from here. The order is not documented.");
    }
}

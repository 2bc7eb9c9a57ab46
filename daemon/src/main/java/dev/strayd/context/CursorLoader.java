package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;

/** Cursor, with the start directory open as its project. */
final class CursorLoader extends AgentLoader {
    private static final int ADVISED_LINES = 500;

    CursorLoader() {
        super(profile("cursor", "August 2026", AgentContext.Basis.DOCUMENTED, ".cursor", ".cursorrules"));
    }

    @Override
    boolean descends() {
        return true;
    }

    @Override
    void load(LoadTrace trace) {
        Path dir = trace.launch().dir();
        RuleHeaderFormat.CURSOR.load(trace, dir.resolve(".cursor/rules"), Scope.PROJECT, dir, rule -> rule);
        trace.add(dir.resolve(".cursorrules"), Scope.PROJECT, "the legacy rules file");
        trace.add(dir.resolve("AGENTS.md"), Scope.PROJECT, "in the project's root");
        trace.open(dir.resolve("CLAUDE.md"), Scope.PROJECT, "documented for Cursor's command line only")
                .ifPresent(loaded -> trace.add(loaded.assuming(true)));
        if (!dir.equals(trace.launch().home())) {
            RuleHeaderFormat.CURSOR.load(
                    trace, trace.launch().home().resolve(".cursor/rules"), Scope.USER, dir, rule -> rule);
        }
        for (Path below : trace.launch().towardsFile()) {
            RuleHeaderFormat.CURSOR.load(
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

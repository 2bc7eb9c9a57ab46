package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;

/** Cursor, with the start directory open as its project. */
final class CursorLoader extends Loader {
    private static final int ADVISED_LINES = 500;

    CursorLoader() {
        super(profile("cursor", "August 2026", AgentContext.Basis.DOCUMENTED, ".cursor", ".cursorrules"));
    }

    @Override
    boolean descends() {
        return true;
    }

    @Override
    void load(Load load) {
        Path dir = load.start().dir();
        RuleForm.CURSOR.load(load, dir.resolve(".cursor/rules"), Scope.PROJECT, dir, rule -> rule);
        load.add(dir.resolve(".cursorrules"), Scope.PROJECT, "the legacy rules file");
        load.add(dir.resolve("AGENTS.md"), Scope.PROJECT, "in the project's root");
        load.open(dir.resolve("CLAUDE.md"), Scope.PROJECT, "documented for Cursor's command line only")
                .ifPresent(piece -> load.add(piece.assuming(true)));
        if (!dir.equals(load.start().home())) {
            RuleForm.CURSOR.load(load, load.start().home().resolve(".cursor/rules"), Scope.USER, dir, rule -> rule);
        }
        for (Path below : load.start().towardsFile()) {
            RuleForm.CURSOR.load(
                    load,
                    below.resolve(".cursor/rules"),
                    Scope.PROJECT,
                    below,
                    rule -> rule.at(When.ON_DEMAND).assuming(true));
            load.open(below.resolve("AGENTS.md"), Scope.PROJECT, "on the way to the file")
                    .ifPresent(piece -> load.add(piece.at(When.ON_DEMAND)));
        }
        load.adviseLines(ADVISED_LINES);
        load.note(
                "Team rules and the rules in your settings are kept in your account, and cannot be seen from here. The order is not documented.");
    }
}

package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Windsurf, which is now called Devin Desktop, with the start directory open as the workspace. */
final class WindsurfLoader extends Loader {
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
    void load(Load load) {
        Start start = load.start();
        load.disk().list(Path.of("/etc/devin/rules")).stream()
                .filter(path -> path.toString().endsWith(".md"))
                .forEach(path -> load.add(path, Scope.MANAGED, "a system rule"));
        load.open(
                        start.home().resolve(".codeium/windsurf/memories/global_rules.md"),
                        Scope.USER,
                        "yours, for every project")
                .map(piece -> measured(load, piece, GLOBAL_CHARS))
                .ifPresent(load::add);
        load.add(start.dir().resolve(".windsurfrules"), Scope.PROJECT, "the legacy rules file");
        for (Path directory : Stream.concat(
                        start.downFrom(load.disk().projectOf(start.dir())).stream(), start.towardsFile().stream())
                .toList()) {
            When when = start.dir().startsWith(directory) ? When.START : When.ON_DEMAND;
            boolean hasBoth = load.disk().isDirectory(directory.resolve(".devin/rules"));
            RuleForm.WINDSURF.load(
                    load,
                    directory.resolve(".devin/rules"),
                    Scope.PROJECT,
                    directory,
                    rule -> measured(load, rule.at(when), RULE_CHARS));
            RuleForm.WINDSURF.load(
                    load,
                    directory.resolve(".windsurf/rules"),
                    Scope.PROJECT,
                    directory,
                    rule -> measured(load, rule.at(when).assuming(hasBoth), RULE_CHARS));
            load.firstOf(List.of(directory.resolve("AGENTS.md"), directory.resolve("agents.md")))
                    .flatMap(path ->
                            load.open(path, Scope.PROJECT, when == When.START ? "always on" : "on the way to the file"))
                    .ifPresent(piece -> load.add(piece.at(when)));
        }
        load.note(
                "The order, the base of a glob, and whether a file over its limit is cut or dropped are not documented.");
    }

    private static Piece measured(Load load, Piece rule, int max) {
        int length = rule.file().body().length();
        load.limit(load.name(rule.path()), AgentContext.Unit.CHARS, length, max, true, rule.path());
        return rule.assuming(length > max);
    }
}

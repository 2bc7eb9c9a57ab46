package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import dev.strayd.agents.Agents;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** GitHub Copilot's command line, which unlike VS Code walks the repository and has imports. No file shows that a project uses it. */
final class CopilotCliLoader extends Loader {
    private static final List<String> NAMES =
            List.of(".github/copilot-instructions.md", "AGENTS.md", "CLAUDE.md", ".claude/CLAUDE.md", "GEMINI.md");

    CopilotCliLoader() {
        super(new Profile(
                "copilot-cli",
                "GitHub Copilot CLI",
                Agents.withId("copilot"),
                "August 2026",
                AgentContext.Basis.DOCUMENTED,
                List.of()));
    }

    @Override
    boolean descends() {
        return true;
    }

    @Override
    void load(Load load) {
        Start start = load.start();
        Path home = start.folder("COPILOT_HOME").orElse(start.home().resolve(".copilot"));
        Path root = load.disk().projectOf(start.dir());
        load.open(home.resolve("copilot-instructions.md"), Scope.USER, "yours, for every project")
                .ifPresent(piece -> add(load, piece, home));
        RuleForm.COPILOT.load(load, home.resolve("instructions"), Scope.USER, root, rule -> rule);
        for (Path directory : Stream.concat(start.downFrom(root).stream(), start.towardsFile().stream())
                .toList()) {
            When when = start.dir().startsWith(directory) ? When.START : When.ON_DEMAND;
            NAMES.forEach(name -> load.open(
                            directory.resolve(name),
                            Scope.PROJECT,
                            when == When.START ? "between the root and the start" : "on the way to the file")
                    .ifPresent(piece -> add(load, piece.at(when), root)));
            if (directory.equals(root) || directory.startsWith(start.dir())) {
                RuleForm.COPILOT.load(
                        load, directory.resolve(".github/instructions"), Scope.PROJECT, root, rule -> rule.at(when));
            }
        }
        load.note(
                "No order is defined. Which words are imports is not documented, and is taken to be as in Claude Code.");
    }

    private static void add(Load load, Piece piece, Path root) {
        Optional<Piece> twin = load.pieces().stream()
                .filter(other -> other.text().equals(piece.text()))
                .findFirst();
        if (twin.isPresent() || load.isFull()) {
            twin.ifPresent(first ->
                    load.skip(piece.path(), Cause.DUPLICATE, "it has the same text as " + load.name(first.path())));
            return;
        }
        load.add(piece);
        for (Import line : piece.path().endsWith("GEMINI.md") || !load.has(piece.path())
                ? List.<Import>of()
                : ImportSyntax.ofClaude(piece.file(), 0)) {
            String place = "imported at " + ImportSyntax.placeOf(load, line);
            load.start()
                    .expand(requireNonNull(piece.path().getParent()), line.target())
                    .filter(load.disk()::isFile)
                    .ifPresent(target -> {
                        if (line.target().matches("[/~].*")
                                || !load.disk().real(target).startsWith(root)) {
                            load.skip(new Skip(
                                    target,
                                    Cause.OUTSIDE,
                                    place + ", but only a relative path within " + load.name(root) + " is followed",
                                    Optional.of(line),
                                    false));
                        } else {
                            load.open(target, piece.scope(), place)
                                    .ifPresent(imported -> add(
                                            load,
                                            imported.from(Optional.of(line)).at(piece.when()),
                                            root));
                        }
                    });
        }
    }
}

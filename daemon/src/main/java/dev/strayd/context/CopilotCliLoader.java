package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.Agents;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * GitHub Copilot's command line, which unlike VS Code walks the repository and has imports. No file shows that a
 * project uses it.
 */
final class CopilotCliLoader extends AgentLoader {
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
    void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        Path home = launch.folder("COPILOT_HOME").orElse(launch.home().resolve(".copilot"));
        Path root = trace.disk().projectOf(launch.dir());
        trace.open(home.resolve("copilot-instructions.md"), Scope.USER, "yours, for every project")
                .ifPresent(loaded -> add(trace, loaded, home));
        RuleHeaderFormat.COPILOT.load(trace, home.resolve("instructions"), Scope.USER, root, rule -> rule);
        for (Path directory : Stream.concat(launch.downFrom(root).stream(), launch.towardsFile().stream())
                .toList()) {
            When when = launch.dir().startsWith(directory) ? When.START : When.ON_DEMAND;
            NAMES.forEach(name -> trace.open(
                            directory.resolve(name),
                            Scope.PROJECT,
                            when == When.START ? "between the root and the start" : "on the way to the file")
                    .ifPresent(loaded -> add(trace, loaded.at(when), root)));
            if (directory.equals(root) || directory.startsWith(launch.dir())) {
                RuleHeaderFormat.COPILOT.load(
                        trace, directory.resolve(".github/instructions"), Scope.PROJECT, root, rule -> rule.at(when));
            }
        }
        trace.note(
                "No order is defined. Which words are imports is not documented, and is taken to be as in Claude Code.");
    }

    private static void add(LoadTrace trace, LoadedFile loaded, Path root) {
        Optional<LoadedFile> twin = trace.loadedFiles().stream()
                .filter(other -> other.text().equals(loaded.text()))
                .findFirst();
        if (twin.isPresent() || trace.isFull()) {
            twin.ifPresent(first ->
                    trace.skip(loaded.path(), Cause.DUPLICATE, "it has the same text as " + trace.name(first.path())));
            return;
        }
        trace.add(loaded);
        for (Import line : loaded.path().endsWith("GEMINI.md") || !trace.has(loaded.path())
                ? List.<Import>of()
                : ImportSyntax.ofClaude(loaded.file(), 0)) {
            String place = "imported at " + ImportSyntax.placeOf(trace, line);
            trace.launch()
                    .expand(requireNonNull(loaded.path().getParent()), line.target())
                    .filter(trace.disk()::isFile)
                    .ifPresent(target -> {
                        if (line.target().matches("[/~].*")
                                || !trace.disk().real(target).startsWith(root)) {
                            trace.skip(new SkippedFile(
                                    target,
                                    Cause.OUTSIDE,
                                    place + ", but only a relative path within " + trace.name(root) + " is followed",
                                    Optional.of(line),
                                    false));
                        } else {
                            trace.open(target, loaded.scope(), place)
                                    .ifPresent(imported -> add(
                                            trace,
                                            imported.from(Optional.of(line)).at(loaded.when()),
                                            root));
                        }
                    });
        }
    }
}

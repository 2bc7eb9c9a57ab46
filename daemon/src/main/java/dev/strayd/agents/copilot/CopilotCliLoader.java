package dev.strayd.agents.copilot;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.Agent;
import dev.strayd.agents.claude.ClaudeImports;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.Import;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Models Copilot's command line, which walks the repository and has imports. No file shows that it is in use. */
final class CopilotCliLoader extends AgentLoader {
    private static final List<String> NAMES =
            List.of(".github/copilot-instructions.md", "AGENTS.md", "CLAUDE.md", ".claude/CLAUDE.md", "GEMINI.md");

    CopilotCliLoader(Agent agent) {
        super(new LoaderProfile(
                "copilot-cli",
                "GitHub Copilot CLI",
                agent,
                "August 2026",
                AgentContext.Basis.DOCUMENTED,
                List.of(),
                List.of("COPILOT_HOME"),
                "The same names from the root to the file, with imports"));
    }

    @Override
    public Optional<ImportSyntax> importSyntax() {
        return Optional.of(ClaudeImports.SYNTAX);
    }

    @Override
    protected void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        Path home = launch.folder("COPILOT_HOME").orElse(launch.home().resolve(".copilot"));
        Path root = trace.disk().projectOf(launch.dir());
        trace.open(home.resolve("copilot-instructions.md"), Scope.USER, "yours, for every project")
                .ifPresent(loaded -> add(trace, loaded, home));
        CopilotHeader.FORMAT.load(trace, home.resolve("instructions"), Scope.USER, root, rule -> rule);
        for (Path directory : launch.rootToFile(root)) {
            When when = launch.dir().startsWith(directory) ? When.START : When.ON_DEMAND;
            NAMES.forEach(name -> trace.open(
                            directory.resolve(name),
                            Scope.PROJECT,
                            when == When.START ? "between the root and the start" : "on the way to the file")
                    .ifPresent(loaded -> add(trace, loaded.at(when), root)));
            if (directory.equals(root) || directory.startsWith(launch.dir())) {
                CopilotHeader.FORMAT.load(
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
            twin.ifPresent(first -> trace.skip(
                    loaded.path(), Cause.DUPLICATE, "it has the same text as " + trace.displayName(first.path())));
            return;
        }
        trace.add(loaded);
        if (loaded.path().endsWith("GEMINI.md") || !trace.has(loaded.path())) {
            return;
        }
        for (Import line : ClaudeImports.SYNTAX.importsIn(loaded.file())) {
            Path target = trace.launch()
                    .expand(requireNonNull(loaded.path().getParent()), line.target())
                    .orElse(null);
            if (target == null || !trace.disk().isFile(target)) {
                continue;
            }
            String place = "imported at " + trace.placeOf(line);
            if (line.target().matches("[/~].*") || !trace.disk().real(target).startsWith(root)) {
                String reason = place + ", but only a relative path within " + trace.displayName(root) + " is followed";
                trace.skipImport(target, Cause.OUTSIDE, reason, line);
            } else {
                trace.open(target, loaded.scope(), place)
                        .ifPresent(found ->
                                add(trace, found.importedAt(Optional.of(line)).at(loaded.when()), root));
            }
        }
    }
}

package dev.strayd.agents.copilot;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.text.Markdown;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Models GitHub Copilot in VS Code, with the start directory open as the workspace. */
final class CopilotLoader extends AgentLoader implements AgentAdvice {
    CopilotLoader(Agent agent) {
        super(
                agent,
                "VS Code, August 2026",
                AgentContext.Basis.SOURCE,
                List.of(".github/copilot-instructions.md", ".github/instructions"),
                List.of(),
                "Its own file, `AGENTS.md` and Claude's files; rules by `applyTo`");
    }

    @Override
    public Optional<RuleHeaderFormat> ruleFormat() {
        return Optional.of(CopilotHeader.FORMAT);
    }

    @Override
    public Optional<String> remedyForDuplicate(LoadedFile second) {
        return Optional.of("Let CLAUDE.md hold only @AGENTS.md, or set chat.useClaudeMdFile to false.")
                .filter(unused -> second.path().endsWith("CLAUDE.md"));
    }

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        LayeredSettings settings = LayeredSettings.of(
                trace,
                List.of(
                        launch.configHome().resolve("Code/User/settings.json"),
                        launch.home().resolve("Library/Application Support/Code/User/settings.json"),
                        launch.dir().resolve(".vscode/settings.json")));
        List<Path> roots =
                settings.get("/chat.useCustomizationsInParentRepositories").asBoolean()
                        ? launch.downFrom(trace.disk().projectOf(launch.dir()))
                        : List.of(launch.dir());
        for (Path root : roots) {
            always(
                    trace,
                    settings,
                    root.resolve(".github/copilot-instructions.md"),
                    Scope.PROJECT,
                    "github.copilot.chat.codeGeneration.useInstructionFiles");
            always(trace, settings, root.resolve("AGENTS.md"), Scope.PROJECT, "chat.useAgentsMdFile");
            Stream.of("CLAUDE.md", ".claude/CLAUDE.md")
                    .forEach(
                            name -> always(trace, settings, root.resolve(name), Scope.PROJECT, "chat.useClaudeMdFile"));
            always(trace, settings, root.resolve("CLAUDE.local.md"), Scope.LOCAL, "chat.useClaudeMdFile");
        }
        always(trace, settings, launch.home().resolve(".claude/CLAUDE.md"), Scope.USER, "chat.useClaudeMdFile");

        var folders = new LinkedHashMap<String, Boolean>();
        Stream.of(".github/instructions", ".claude/rules", "~/.copilot/instructions", "~/.claude/rules")
                .forEach(folder -> folders.put(folder, true));
        settings.files()
                .forEach(file -> file.path("chat.instructionsFilesLocations")
                        .properties()
                        .forEach(folder ->
                                folders.put(folder.getKey(), folder.getValue().asBoolean())));
        folders.forEach((folder, on) -> roots.stream()
                .flatMap(root -> launch.expand(root, folder).stream())
                .distinct()
                .forEach(rules -> scoped(trace, rules, folder.startsWith("~") ? Scope.USER : Scope.PROJECT, on)));

        if (settings.get("/chat.includeReferencedInstructions").asBoolean()) {
            followLinks(trace);
        }
        boolean listsNested = settings.get("/chat.useNestedAgentsMdFiles").asBoolean();
        launch.towardsFile()
                .forEach(below -> trace.skipIfThere(
                        below.resolve("AGENTS.md"),
                        listsNested ? Cause.ON_REQUEST : Cause.SWITCHED_OFF,
                        listsNested
                                ? "the model sees its path, and may choose to read it"
                                : "chat.useNestedAgentsMdFiles is off"));
        trace.note(
                "A glob counts only for a file that is attached to the request. No order is promised. Copilot's command line differs: see copilot-cli.");
    }

    private static void always(LoadTrace trace, LayeredSettings settings, Path path, Scope scope, String setting) {
        if (!settings.get("/" + setting).asBoolean(true)) {
            trace.skipIfThere(path, Cause.SWITCHED_OFF, setting + " is off");
        } else if (!trace.has(path)) {
            trace.add(path, scope, "sent with every request");
        }
    }

    private static void scoped(LoadTrace trace, Path folder, Scope scope, boolean on) {
        if (!on) {
            trace.disk()
                    .filesBelow(folder)
                    .forEach(path ->
                            trace.skip(path, Cause.SWITCHED_OFF, "chat.instructionsFilesLocations has its folder off"));
        } else if (folder.endsWith(".claude/rules")) {
            trace.disk().filesBelow(folder).stream()
                    .filter(path -> path.toString().endsWith(".md") && !trace.has(path))
                    .flatMap(path -> trace.open(path, scope, "a Claude rule that is always on").stream())
                    .forEach(
                            rule -> CopilotHeader.CLAUDE_RULES.read(rule.text()).apply(trace, rule, trace.dir()));
        } else {
            CopilotHeader.FORMAT.load(trace, folder, scope, trace.dir(), rule -> rule);
        }
    }

    /** Loads what rules and Copilot's own file link to, at any depth. The list of files grows during the loop. */
    private static void followLinks(LoadTrace trace) {
        for (int index = 0; index < trace.loadedFiles().size(); index++) {
            LoadedFile loaded = trace.loadedFiles().get(index);
            if (loaded.via().isEmpty() && loaded.path().getFileName().toString().matches("(AGENTS|CLAUDE).*")) {
                continue;
            }
            for (Markdown.MarkdownElement link : loaded.file().markdown().all(Markdown.ElementKind.LINK)) {
                var line = new Import(loaded.file(), link.span(), link.value().replaceFirst("#.*", ""), true);
                CachedFileSystem.resolve(requireNonNull(loaded.path().getParent()), line.target())
                        .filter(target -> trace.disk().isFile(target) && !trace.has(target))
                        .flatMap(target -> trace.open(target, loaded.scope(), "linked at " + trace.placeOf(line)))
                        .ifPresent(linked ->
                                trace.add(linked.importedAt(Optional.of(line)).at(loaded.when())));
            }
        }
    }
}

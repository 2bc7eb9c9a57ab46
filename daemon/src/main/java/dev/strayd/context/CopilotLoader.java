package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.text.Markdown;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** GitHub Copilot in VS Code, with the start directory open as the workspace. */
final class CopilotLoader extends Loader {
    CopilotLoader() {
        super(profile(
                "copilot",
                "VS Code, August 2026",
                AgentContext.Basis.SOURCE,
                ".github/copilot-instructions.md",
                ".github/instructions"));
    }

    @Override
    boolean descends() {
        return false;
    }

    @Override
    void load(Load load) {
        Start start = load.start();
        Layers settings = Layers.of(
                load,
                List.of(
                        start.configHome().resolve("Code/User/settings.json"),
                        start.home().resolve("Library/Application Support/Code/User/settings.json"),
                        start.dir().resolve(".vscode/settings.json")));
        List<Path> roots =
                settings.get("/chat.useCustomizationsInParentRepositories").asBoolean()
                        ? start.downFrom(load.disk().projectOf(start.dir()))
                        : List.of(start.dir());
        for (Path root : roots) {
            always(
                    load,
                    settings,
                    root.resolve(".github/copilot-instructions.md"),
                    Scope.PROJECT,
                    "github.copilot.chat.codeGeneration.useInstructionFiles");
            always(load, settings, root.resolve("AGENTS.md"), Scope.PROJECT, "chat.useAgentsMdFile");
            Stream.of("CLAUDE.md", ".claude/CLAUDE.md")
                    .forEach(name -> always(load, settings, root.resolve(name), Scope.PROJECT, "chat.useClaudeMdFile"));
            always(load, settings, root.resolve("CLAUDE.local.md"), Scope.LOCAL, "chat.useClaudeMdFile");
        }
        always(load, settings, start.home().resolve(".claude/CLAUDE.md"), Scope.USER, "chat.useClaudeMdFile");

        var folders = new LinkedHashMap<String, Boolean>();
        Stream.of(".github/instructions", ".claude/rules", "~/.copilot/instructions", "~/.claude/rules")
                .forEach(folder -> folders.put(folder, true));
        settings.files()
                .forEach(file -> file.path("chat.instructionsFilesLocations")
                        .properties()
                        .forEach(folder ->
                                folders.put(folder.getKey(), folder.getValue().asBoolean())));
        folders.forEach((folder, on) -> roots.stream()
                .flatMap(root -> start.expand(root, folder).stream())
                .distinct()
                .forEach(rules -> scoped(load, rules, folder.startsWith("~") ? Scope.USER : Scope.PROJECT, on)));

        if (settings.get("/chat.includeReferencedInstructions").asBoolean()) {
            followLinks(load);
        }
        boolean listsNested = settings.get("/chat.useNestedAgentsMdFiles").asBoolean();
        start.towardsFile()
                .forEach(below -> load.skipIfThere(
                        below.resolve("AGENTS.md"),
                        listsNested ? Cause.ON_REQUEST : Cause.SWITCHED_OFF,
                        listsNested
                                ? "the model sees its path, and may choose to read it"
                                : "chat.useNestedAgentsMdFiles is off"));
        load.note(
                "A glob counts only for a file that is attached to the request. No order is promised. Copilot's command line differs: see copilot-cli.");
    }

    private static void always(Load load, Layers settings, Path path, Scope scope, String setting) {
        if (!settings.get("/" + setting).asBoolean(true)) {
            load.skipIfThere(path, Cause.SWITCHED_OFF, setting + " is off");
        } else if (!load.has(path)) {
            load.add(path, scope, "sent with every request");
        }
    }

    private static void scoped(Load load, Path folder, Scope scope, boolean on) {
        if (!on) {
            load.disk()
                    .tree(folder)
                    .forEach(path ->
                            load.skip(path, Cause.SWITCHED_OFF, "chat.instructionsFilesLocations has its folder off"));
        } else if (folder.endsWith(".claude/rules")) {
            load.disk().tree(folder).stream()
                    .filter(path -> path.toString().endsWith(".md") && !load.has(path))
                    .flatMap(path -> load.open(path, scope, "a Claude rule that is always on").stream())
                    .forEach(rule -> RuleForm.inVsCode(rule.text(), "paths", true)
                            .apply(load, rule, load.start().dir()));
        } else {
            RuleForm.COPILOT.load(load, folder, scope, load.start().dir(), rule -> rule);
        }
    }

    /** From the rules and Copilot's own file, to any depth. The list grows while it is walked. */
    private static void followLinks(Load load) {
        for (int index = 0; index < load.pieces().size(); index++) {
            Piece piece = load.pieces().get(index);
            if (piece.via().isEmpty() && piece.path().getFileName().toString().matches("(AGENTS|CLAUDE).*")) {
                continue;
            }
            for (Markdown.Part link : piece.file().markdown().all(Markdown.Kind.LINK)) {
                var line = new Import(piece.file(), link.span(), link.value().replaceFirst("#.*", ""), true);
                Disk.resolve(requireNonNull(piece.path().getParent()), line.target())
                        .filter(target -> load.disk().isFile(target) && !load.has(target))
                        .flatMap(target ->
                                load.open(target, piece.scope(), "linked at " + ImportSyntax.placeOf(load, line)))
                        .ifPresent(linked ->
                                load.add(linked.from(Optional.of(line)).at(piece.when())));
            }
        }
    }
}

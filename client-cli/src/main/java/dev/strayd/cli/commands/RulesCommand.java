package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.AgentOutputs;
import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.Names;
import dev.strayd.spec.Root;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

final class RulesCommand extends Command {
    RulesCommand() {
        super("rules", """
                Generate every agent's files from a project's .ruler/ folder.
                It reads what Ruler reads, and takes the same options.
                """, "strayctl rules import", "strayctl rules watch");
        addSubcommands(
                new RulesCreateCommand("init", "Start a rules folder."),
                new RulesCreateCommand(
                        "import", "Build a rules folder from the project's instruction files and MCP settings."),
                new RulesSubcommand(
                        RulesSubcommand.RulesVerb.APPLY,
                        "Write each agent's files.",
                        "strayctl rules apply --agents " + String.join(",", ModelledAgents.IDS.subList(0, 2))
                                + " --dry-run"),
                new RulesSubcommand(
                        RulesSubcommand.RulesVerb.CHECK,
                        "Exit with 1, and show a diff, if apply would change anything.",
                        "strayctl rules check"),
                new RulesSubcommand(
                        RulesSubcommand.RulesVerb.WATCH,
                        "Apply now, and after each save in .ruler/.",
                        "strayctl rules watch"),
                new RulesUnwatchCommand(),
                new RulesSubcommand(
                        RulesSubcommand.RulesVerb.REVERT,
                        "Take back what apply did, keeping later edits.",
                        "strayctl rules revert"),
                listAlias("List the projects that are watched."),
                new RulesAgentsCommand());
    }

    @Override
    public int run(CommandContext cli) {
        cli.showTable(
                cli.api().requestList(Call.get("/rules"), WatchedRules.class),
                "No project's rules are watched. Run `strayctl rules watch` in one.",
                rules -> List.of(Cell.of(cli.display(rules.project())), state(rules), Cell.of(trouble(rules))),
                "PROJECT",
                "STATE",
                "");
        return OK;
    }

    static Cell state(WatchedRules rules) {
        Style style = switch (rules.state()) {
            case SYNCED -> Style.GOOD;
            case STALE, DRIFTED -> Style.CAUTION;
            case ERROR -> Style.BAD;
        };
        return style.of(Names.of(rules.state()));
    }

    static String trouble(WatchedRules rules) {
        return switch (rules.state()) {
            case SYNCED -> "";
            case STALE -> "about to be applied";
            case DRIFTED ->
                Formatting.count(rules.drifted().size(), "file") + " changed by hand; see `strayctl drift diff`";
            case ERROR -> rules.error() + "; the last good files are kept";
        };
    }

    private static final class RulesCreateCommand extends Command {
        private final Argument<Path> root = declare(RulesSubcommand.projectRoot());
        private final SwitchOption dryRun = SwitchOption.on(this, "Show a diff, and write nothing.", "--dry-run");
        private final boolean init;
        private final SwitchOption extra;

        RulesCreateCommand(String name, String description) {
            super(name, description, "strayctl rules " + name);
            init = name.equals("init");
            extra = init
                    ? SwitchOption.on(this, "Start the global folder instead.", "--global")
                    : SwitchOption.on(
                            this, "Delete the imported files that apply would not replace.", "--remove-originals");
        }

        @Override
        public int run(CommandContext cli) {
            var request = new RulesRequest.Start(
                    RulesSubcommand.directory(root),
                    cli.places().configHome(),
                    init && extra.isOn(),
                    !init && extra.isOn(),
                    dryRun.isOn());
            new RulesView(cli, false)
                    .show(cli.api().request(Call.post("/rules/" + spec().name(), request), RulesReport.class));
            return OK;
        }
    }

    private static final class RulesUnwatchCommand extends Command {
        private final Argument<Path> root = declare(RulesSubcommand.projectRoot());

        RulesUnwatchCommand() {
            super("unwatch", "Stop applying a project's rules. Its files stay.", "strayctl rules unwatch");
        }

        @Override
        public int run(CommandContext cli) {
            cli.show(
                    cli.api()
                            .request(
                                    Call.post("/rules/unwatch", new Root.New(RulesSubcommand.directory(root))),
                                    WatchedRules.class),
                    rules -> cli.terminal()
                            .line("The rules of " + cli.display(rules.project()) + " are no longer watched."));
            return OK;
        }
    }

    private static final class RulesAgentsCommand extends Command {
        RulesAgentsCommand() {
            super("agents", "List the agents, and what each gets.", "strayctl rules agents");
        }

        @Override
        public int run(CommandContext cli) {
            cli.showTable(
                    cli.api().requestList(Call.get("/rules/agents"), AgentOutputs.class),
                    "",
                    agent -> Stream.of(
                                    agent.id(),
                                    agent.rules(),
                                    agent.scopedRules(),
                                    agent.mcp(),
                                    agent.skills(),
                                    agent.subagents())
                            .map(text -> Cell.of(requireNonNullElse(text, "")))
                            .toList(),
                    "AGENT",
                    "RULES",
                    "SCOPED RULES",
                    "MCP",
                    "SKILLS",
                    "SUBAGENTS");
            return OK;
        }
    }
}

package dev.strayd.cli.commands.rules;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.commands.SwitchOption;
import dev.strayd.cli.commands.rules.RulesSubcommand.RulesVerb;
import dev.strayd.spec.AgentOutputs;
import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.Root;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import java.nio.file.Path;

/** {@code strayctl rules} generates the agents' files from a project's rules folder. */
public final class RulesCommand extends Command {
    public RulesCommand() {
        super("rules", "Generate every agent's files from a project's .ruler/ folder.");
        details("It reads what Ruler reads, and takes the same options.");
        examples("strayctl rules import", "strayctl rules watch");
        String twoAgents = String.join(",", ModelledAgents.IDS.subList(0, 2));
        addSubcommands(
                new RulesCreateCommand("init", "Start a rules folder."),
                new RulesCreateCommand(
                        "import", "Build a rules folder from the project's instruction files and MCP settings."),
                new RulesSubcommand(
                        RulesVerb.APPLY, "Write each agent's files.", " --agents " + twoAgents + " --dry-run"),
                new RulesSubcommand(
                        RulesVerb.CHECK, "Exit with 1, and show a diff, if apply would change anything.", ""),
                new RulesSubcommand(RulesVerb.WATCH, "Apply now, and after each save in .ruler/.", ""),
                new RulesUnwatchCommand(),
                new RulesSubcommand(RulesVerb.REVERT, "Take back what apply did, keeping later edits.", ""));
        addListAlias("List the projects that are watched.");
        addAction("agents", "List the agents, and what each gets.", "strayctl rules agents", RulesCommand::listAgents);
    }

    @Override
    public void run(CommandContext cli) {
        String ifEmpty = "No project's rules are watched. Run `strayctl rules watch` in one.";
        cli.showTable(Call.get("/rules"), WatchedRules.class, ifEmpty, (rules, row) -> {
            row.add("PROJECT", cli.display(rules.project()));
            row.add("STATE", StateView.cell(rules.state()));
            String tree = rules.linked() && rules.repository() != null
                    ? "work tree of " + cli.display(rules.repository())
                    : "";
            String problem = StateView.problem(rules);
            row.add("", tree.isEmpty() || problem.isEmpty() ? tree + problem : tree + "; " + problem);
        });
    }

    private static void listAgents(CommandContext cli) {
        cli.showTable(Call.get("/rules/agents"), AgentOutputs.class, "", (agent, row) -> {
            row.add("AGENT", agent.id());
            row.add("RULES", agent.rules());
            row.add("SCOPED RULES", agent.scopedRules());
            row.add("MCP", agent.mcp());
            row.add("SKILLS", agent.skills());
            row.add("SUBAGENTS", agent.subagents());
        });
    }

    private static final class RulesCreateCommand extends Command {
        private final Argument<Path> root = RulesSubcommand.projectRoot(this);
        private final SwitchOption dryRun = SwitchOption.on(this, "Show a diff, and write nothing.", "--dry-run");
        private final boolean init;
        private final SwitchOption extra;

        RulesCreateCommand(String name, String description) {
            super(name, description);
            examples("strayctl rules " + name);
            init = name.equals("init");
            extra = init
                    ? SwitchOption.on(this, "Start the global folder instead.", "--global")
                    : SwitchOption.on(
                            this, "Delete the imported files that apply would not replace.", "--remove-originals");
        }

        @Override
        public void run(CommandContext cli) {
            var request = new RulesRequest.Start(
                    PathArguments.orWorkingDirectory(root),
                    cli.places().configHome(),
                    init && extra.isOn(),
                    !init && extra.isOn(),
                    dryRun.isOn());
            RulesView.show(cli, cli.request(Call.post("/rules/" + spec().name(), request), RulesReport.class), false);
        }
    }

    private static final class RulesUnwatchCommand extends Command {
        private final Argument<Path> root = RulesSubcommand.projectRoot(this);

        RulesUnwatchCommand() {
            super("unwatch", "Stop applying a project's rules, in every work tree. Its files stay.");
            examples("strayctl rules unwatch");
        }

        @Override
        public void run(CommandContext cli) {
            Call call = Call.post("/rules/unwatch", new Root.New(PathArguments.orWorkingDirectory(root)));
            Reply<WatchedRules> reply = cli.request(call, WatchedRules.class);
            cli.show(
                    reply,
                    rules -> cli.line("The rules of " + cli.display(rules.project()) + " are no longer watched"
                            + (rules.repository() == null ? "." : ", in any work tree.")));
        }
    }
}

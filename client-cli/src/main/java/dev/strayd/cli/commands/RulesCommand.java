package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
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
        offer(
                new Start("init", "Start a rules folder."),
                new Start("import", "Build a rules folder from the project's instruction files and MCP settings."),
                new RulesStep(
                        RulesStep.Kind.APPLY,
                        "Write each agent's files.",
                        "strayctl rules apply --agents " + String.join(",", ModelledAgents.IDS.subList(0, 2))
                                + " --dry-run"),
                new RulesStep(
                        RulesStep.Kind.CHECK,
                        "Exit with 1, and show a diff, if apply would change anything.",
                        "strayctl rules check"),
                new RulesStep(
                        RulesStep.Kind.WATCH, "Apply now, and after each save in .ruler/.", "strayctl rules watch"),
                new Unwatch(),
                new RulesStep(
                        RulesStep.Kind.REVERT,
                        "Take back what apply did, keeping later edits.",
                        "strayctl rules revert"),
                listAlias("List the projects that are watched."),
                new AgentTable());
    }

    @Override
    public int run(Session session) {
        session.showTable(
                session.api().list(Call.get("/rules"), WatchedRules.class),
                "No project's rules are watched. Run `strayctl rules watch` in one.",
                rules -> List.of(Cell.of(session.name(rules.project())), state(rules), Cell.of(trouble(rules))),
                "PROJECT",
                "STATE",
                "");
        return OK;
    }

    static Cell state(WatchedRules rules) {
        Tone tone = switch (rules.state()) {
            case SYNCED -> Tone.GOOD;
            case STALE, DRIFTED -> Tone.CAUTION;
            case ERROR -> Tone.BAD;
        };
        return tone.of(Names.of(rules.state()));
    }

    static String trouble(WatchedRules rules) {
        return switch (rules.state()) {
            case SYNCED -> "";
            case STALE -> "about to be applied";
            case DRIFTED -> Words.count(rules.drifted().size(), "file") + " changed by hand; see `strayctl drift diff`";
            case ERROR -> rules.error() + "; the last good files are kept";
        };
    }

    private static final class Start extends Command {
        private final Argument<Path> root = declare(RulesStep.projectRoot());
        private final Switch dryRun = Switch.on(this, "Show a diff, and write nothing.", "--dry-run");
        private final boolean init;
        private final Switch extra;

        Start(String name, String description) {
            super(name, description, "strayctl rules " + name);
            init = name.equals("init");
            extra = init
                    ? Switch.on(this, "Start the global folder instead.", "--global")
                    : Switch.on(this, "Delete the imported files that apply would not replace.", "--remove-originals");
        }

        @Override
        public int run(Session session) {
            var request = new RulesRequest.Start(
                    RulesStep.directory(root),
                    session.places().configHome(),
                    init && extra.isOn(),
                    !init && extra.isOn(),
                    dryRun.isOn());
            new RulesView(session, false)
                    .show(session.api().one(Call.post("/rules/" + spec().name(), request), RulesReport.class));
            return OK;
        }
    }

    private static final class Unwatch extends Command {
        private final Argument<Path> root = declare(RulesStep.projectRoot());

        Unwatch() {
            super("unwatch", "Stop applying a project's rules. Its files stay.", "strayctl rules unwatch");
        }

        @Override
        public int run(Session session) {
            session.show(
                    session.api()
                            .one(
                                    Call.post("/rules/unwatch", new Root.New(RulesStep.directory(root))),
                                    WatchedRules.class),
                    rules -> session.terminal()
                            .line("The rules of " + session.name(rules.project()) + " are no longer watched."));
            return OK;
        }
    }

    private static final class AgentTable extends Command {
        AgentTable() {
            super("agents", "List the agents, and what each gets.", "strayctl rules agents");
        }

        @Override
        public int run(Session session) {
            session.showTable(
                    session.api().list(Call.get("/rules/agents"), AgentOutputs.class),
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

package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.Names;
import dev.strayd.spec.Split;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

final class SplitCommand extends Command {
    private final Argument<Path> file = declare(
            Argument.single(Argument.Kind.file(), 0, true, "FILE", "An instruction file that has grown too large."));
    private final Argument<Boolean> apply =
            declare(Argument.flag("Carry the plan out. One `strayctl undo` takes it back.", "--apply"));
    private final Argument<Boolean> force = declare(
            Argument.flag("Apply it even if lint finds more afterwards, or private text becomes shared.", "--force"));
    private final Argument<Boolean> edit = declare(Argument.flag("Open the plan in your editor first.", "--edit"));
    private final Argument<Path> plan =
            declare(Argument.option(Argument.Kind.file(), "PLAN", "A plan that you saved and edited.", "--plan"));
    private final Argument<Long> budget =
            declare(Argument.option(Argument.Kind.number(), "CHARS", "How much may stay (10000).", "--budget"));

    SplitCommand() {
        super(
                "split",
                "Move sections out of an instruction file, to be read when they are needed.\nCommands and rules stay, each section leaves a pointer, and no byte is lost.",
                "strayctl split AGENTS.md",
                "strayctl split AGENTS.md --edit --apply",
                "strayctl split AGENTS.md > plan.md; strayctl split AGENTS.md --plan plan.md --apply");
    }

    @Override
    public int run(CommandContext cli) {
        SplitPlanTable table = plan.given().map(SplitPlanTable::read).orElse(SplitPlanTable.NONE);
        Optional<Path> draft = edit.get()
                ? Optional.of(new DraftEditor(cli)
                        .edit(SplitPlanTable.write(call(cli, table, false).value())))
                : Optional.empty();
        try {
            Split split = cli.show(
                    call(cli, draft.map(SplitPlanTable::read).orElse(table), apply.get()), shown -> print(cli, shown));
            summarise(cli, split);
            if (apply.get()) {
                draft.ifPresent(used -> used.toFile().delete());
            }
            return OK;
        } finally {
            draft.filter(Files::exists)
                    .ifPresent(kept -> cli.terminal()
                            .say("Your plan is kept: add --plan " + Formatting.shellWord(kept.toString())
                                    + " to go on with it."));
        }
    }

    private Reply<Split> call(CommandContext cli, SplitPlanTable table, boolean write) {
        Integer chars = budget.given()
                .map(given -> (int) Math.min(given, Integer.MAX_VALUE))
                .orElse(table.budget());
        return cli.api()
                .request(
                        Call.post(
                                "/split",
                                new Split.Request(
                                        file.get(),
                                        chars,
                                        table.digest(),
                                        table.choices(),
                                        cli.agentVariables(),
                                        write,
                                        force.get())),
                        Split.class);
    }

    private static void print(CommandContext cli, Split split) {
        if (!cli.terminal().printsToTerminal()) {
            cli.terminal().verbatim(SplitPlanTable.write(split));
            return;
        }
        cli.terminal()
                .table(
                        split.sections().stream()
                                .map(section -> List.of(
                                        Cell.of(
                                                section.heading().length() > 48
                                                        ? section.heading().substring(0, 47) + "…"
                                                        : section.heading()),
                                        Cell.number(Formatting.number(section.chars())),
                                        (section.fate() == Split.Fate.KEEP ? Style.QUIET : Style.GOOD)
                                                .of(Names.of(section.fate())),
                                        Cell.of(requireNonNullElse(section.destination(), "")),
                                        Style.QUIET.of(
                                                requireNonNullElse(section.pointer(), "(" + section.why() + ")"))))
                                .toList(),
                        "SECTION",
                        "CHARS",
                        "FATE",
                        "DESTINATION",
                        "POINTER");
    }

    private void summarise(CommandContext cli, Split split) {
        Terminal terminal = cli.terminal();
        long moved = split.sections().stream()
                .filter(section -> section.fate() != Split.Fate.KEEP)
                .count();
        if (moved == 0) {
            terminal.say(
                    split.charsBefore() <= split.budget()
                            ? "Nothing to move: its " + Formatting.number(split.charsBefore())
                                    + " characters are within the budget of " + Formatting.number(split.budget()) + "."
                            : "Nothing to move: what is left has to stay, or has no headings to cut at. The plan can overrule that; see --edit.");
            return;
        }
        terminal.say((split.writes().isEmpty() ? "This would move " : "Moved ") + Formatting.count(moved, "section")
                + ": " + reduction(split.charsBefore(), split.charsAfter()) + ".");
        split.agents()
                .forEach(agent -> terminal.say(
                        "At start, " + agent.agent() + " loads " + reduction(agent.before(), agent.after()) + "."));
        split.edits().stream()
                .filter(one -> !one.before().isEmpty())
                .forEach(one -> terminal.say(
                        "In " + cli.display(one.path()) + ", the link " + one.before() + " is " + one.after() + "."));
        split.sections().stream()
                .filter(section -> section.offer() != null)
                .forEach(section -> terminal.say(
                        "\"" + section.heading() + "\" would also do as a " + Names.of(requireNonNull(section.offer()))
                                + " for " + ModelledAgents.NAMES.get(0) + "; set that fate with --edit."));
        split.notes().forEach(terminal::say);
        terminal.say(
                split.writes().isEmpty()
                        ? "Nothing is written yet. --apply does it, and --edit lets you change the plan."
                        : "Read back and put together again, the files give the original byte for byte. `strayctl undo "
                                + split.writes().get(split.writes().size() - 1).id() + "` takes it all back.");
    }

    private static String reduction(int before, int after) {
        return Formatting.number(after) + " characters in place of " + Formatting.number(before)
                + (after < before ? ", " + (100L * (before - after) / before) + "% less" : "");
    }
}

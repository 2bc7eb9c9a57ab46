package dev.strayd.cli.commands.context;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.DraftEditor;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.Names;
import dev.strayd.spec.Split;
import java.nio.file.Path;
import java.util.Optional;

/** {@code strayctl split} plans and applies moving sections out of a large instruction file. */
final class SplitCommand extends Command {
    private final Argument<Path> file = required(FILE, "FILE", "An instruction file that has grown too large.");
    private final Argument<Boolean> apply = flag("Carry the plan out. One `strayctl undo` takes it back.", "--apply");
    private final Argument<Boolean> force =
            flag("Apply it even if lint finds more afterwards, or private text becomes shared.", "--force");
    private final Argument<Boolean> edit = flag("Open the plan in your editor first.", "--edit");
    private final Argument<Path> plan = option(FILE, "PLAN", "A plan that you saved and edited.", "--plan");
    private final Argument<Long> budget = option(NUMBER, "CHARS", "How much may stay (10000).", "--budget");

    SplitCommand() {
        super("split", "Move sections out of an instruction file, to be read when they are needed.");
        details("Commands and rules stay, each section leaves a pointer, and no byte is lost.");
        examples(
                "strayctl split AGENTS.md",
                "strayctl split AGENTS.md --edit --apply",
                "strayctl split AGENTS.md > plan.md; strayctl split AGENTS.md --plan plan.md --apply");
    }

    @Override
    public void run(CommandContext cli) {
        SplitPlanTable table = plan.given().map(SplitPlanTable::read).orElse(SplitPlanTable.NONE);
        Optional<Path> draft = edit.get()
                ? Optional.of(DraftEditor.edit(
                        cli, SplitPlanTable.write(call(cli, table, false).value())))
                : Optional.empty();
        try {
            Split split = cli.show(
                    call(cli, draft.map(SplitPlanTable::read).orElse(table), apply.get()), shown -> print(cli, shown));
            summarise(cli, split);
            if (apply.get()) {
                draft.ifPresent(used -> used.toFile().delete());
            }
        } finally {
            DraftEditor.keptName(draft)
                    .ifPresent(name -> cli.say("Your plan is kept: add --plan " + name + " to go on with it."));
        }
    }

    private Reply<Split> call(CommandContext cli, SplitPlanTable table, boolean write) {
        Integer chars = budget.given()
                .map(given -> (int) Math.min(given, Integer.MAX_VALUE))
                .orElse(table.budget());
        var request = new Split.Request(
                file.get(), chars, table.digest(), table.choices(), cli.agentVariables(), write, force.get());
        return cli.request(Call.post("/split", request), Split.class);
    }

    private static void print(CommandContext cli, Split split) {
        if (!cli.printsToTerminal()) {
            cli.verbatim(SplitPlanTable.write(split));
            return;
        }
        cli.table(split.sections(), (section, row) -> {
            String heading = section.heading();
            row.add("SECTION", heading.length() > 48 ? heading.substring(0, 47) + "…" : heading);
            row.add("CHARS", Cell.count(section.chars()));
            row.add("FATE", (section.fate() == Split.Fate.KEEP ? Style.QUIET : Style.GOOD).of(section.fate()));
            row.add("DESTINATION", section.destination());
            row.add("POINTER", Style.QUIET.of(requireNonNullElse(section.pointer(), "(" + section.why() + ")")));
        });
    }

    private void summarise(CommandContext cli, Split split) {
        long moved = split.sections().stream()
                .filter(section -> section.fate() != Split.Fate.KEEP)
                .count();
        if (moved == 0) {
            cli.say(
                    split.charsBefore() <= split.budget()
                            ? "Nothing to move: its " + Formatting.number(split.charsBefore())
                                    + " characters are within the budget of " + Formatting.number(split.budget()) + "."
                            : "Nothing to move: what is left has to stay, or has no headings to cut at. The plan can overrule that; see --edit.");
            return;
        }
        cli.say((split.writes().isEmpty() ? "This would move " : "Moved ") + Formatting.count(moved, "section") + ": "
                + reduction(split.charsBefore(), split.charsAfter()) + ".");
        split.agents()
                .forEach(agent -> cli.say(
                        "At start, " + agent.agent() + " loads " + reduction(agent.before(), agent.after()) + "."));
        split.edits().stream()
                .filter(link -> !link.before().isEmpty())
                .forEach(link -> cli.say("In " + cli.display(link.path()) + ", the link " + link.before() + " is "
                        + link.after() + "."));
        split.sections().stream()
                .filter(section -> section.offer() != null)
                .forEach(section -> cli.say(
                        "\"" + section.heading() + "\" would also do as a " + Names.of(requireNonNull(section.offer()))
                                + " for " + ModelledAgents.NAMES.get(0) + "; set that fate with --edit."));
        split.notes().forEach(cli::say);
        cli.say(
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

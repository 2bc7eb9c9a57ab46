package dev.strayd.cli.commands.context;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.FindingView;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code strayctl lint} prints the findings in instruction files, and fixes some on request. */
final class LintCommand extends Command {
    private final Argument<Path> dir =
            optional(PATH, "DIR", "A project, or a folder of them; the working directory if none.");
    private final Argument<Boolean> all = flag("Every root, and your own files in the home folder.", "--all");
    private final TagOption tags = new TagOption(this, "Every path with this tag.");
    private final Argument<Boolean> fix =
            flag("Make the fixes that are certain. One `strayctl undo` takes them back.", "--fix");
    private final Argument<Boolean> dryRun = flag("With --fix, show a diff and write nothing.", "-n", "--dry-run");
    private final Argument<Boolean> sarif = flag("Print SARIF, for a code host.", "--sarif");
    private final Argument<List<String>> enable = repeated("RULE", "Check this opt-in rule too.", "--enable");
    private final Argument<List<String>> disable = repeated("RULE", "Leave this rule out.", "--disable");
    private final Argument<Boolean> rules = flag("List the rules.", "--rules");

    LintCommand() {
        super("lint", "Find what keeps instructions from reaching an agent, or misleads it.");
        details("Exits with 1 if there is an error.");
        examples("strayctl lint", "strayctl lint --all --fix");
    }

    @Override
    public void run(CommandContext cli) {
        if (rules.get()) {
            cli.showTable(Call.get("/lint/rules"), Finding.Rule.class, "", (rule, row) -> {
                row.add("RULE", rule.id());
                row.add("SEVERITY", rule.optIn() ? "opt-in" : Names.of(rule.severity()));
                row.add("FINDS", rule.summary());
            });
            return;
        }
        requireCompatibleOptions(cli);
        tags.requireMatch(cli);
        Path folder = all.get() || tags.isGiven() ? null : PathArguments.orWorkingDirectory(dir);
        List<Finding> findings = fix.get() ? fix(cli, folder) : find(cli, folder);
        long errors = count(findings, Finding.Severity.ERROR);
        if (!cli.wantsJson() && !sarif.get()) {
            String counts = FindingView.counts(
                    errors, count(findings, Finding.Severity.WARNING), count(findings, Finding.Severity.INFO));
            long fixable = findings.stream().filter(Finding::fixable).count();
            String end = fixable > 0 ? ". --fix puts " + fixable + " right." : ".";
            cli.say(findings.isEmpty() ? "Nothing found." : counts + end);
        }
        cli.exitWith(errors > 0 ? FAILED : OK);
    }

    private void requireCompatibleOptions(CommandContext cli) {
        if (countTrue(dir.isGiven(), all.get(), tags.isGiven()) > 1) {
            throw usageError("give only one of DIR, --all and --tag");
        }
        if ((sarif.get() && (fix.get() || cli.wantsJson())) || (dryRun.get() && !fix.get())) {
            throw usageError(sarif.get() ? "--sarif goes with neither --fix nor --json" : "--dry-run needs --fix");
        }
    }

    private List<Finding> find(CommandContext cli, @Nullable Path folder) {
        Function<String, Call> call = route -> Call.get(route)
                .with("dir", folder)
                .withEach("tag", tags.values())
                .withEach("enable", enable.get())
                .withEach("disable", disable.get())
                .withEach("env", cli.agentVariables());
        Reply<List<Finding>> findings = cli.requestList(call.apply("/lint"), Finding.class);
        if (sarif.get()) {
            cli.verbatim(cli.send(call.apply("/lint/sarif")));
            return findings.value();
        }
        return cli.show(findings, found -> FindingView.print(cli, found));
    }

    private List<Finding> fix(CommandContext cli, @Nullable Path folder) {
        var request =
                new Finding.Fix(folder, tags.values(), enable.get(), disable.get(), cli.agentVariables(), dryRun.get());

        Finding.Fixed done = cli.show(Call.post("/lint/fix", request), Finding.Fixed.class, shown -> {
            if (dryRun.get()) {
                shown.diffs().forEach(diff -> WriteView.printDiff(cli, diff));
            } else {
                for (Finding finding : shown.fixed()) {
                    cli.line(
                            Style.GOOD.of("fixed  "),
                            Cell.of(FindingView.location(finding) + ": " + finding.message()));
                }
                FindingView.print(cli, shown.remaining());
            }
        });
        if (!done.writes().isEmpty()) {
            cli.say("Changed " + Formatting.count(done.writes().size(), "file") + ". `strayctl undo "
                    + done.writes().get(0).id() + "` takes that back.");
        }
        return dryRun.get()
                ? Stream.concat(done.fixed().stream(), done.remaining().stream())
                        .toList()
                : done.remaining();
    }

    private static long count(List<Finding> findings, Finding.Severity severity) {
        return findings.stream()
                .filter(finding -> finding.severity() == severity)
                .count();
    }
}

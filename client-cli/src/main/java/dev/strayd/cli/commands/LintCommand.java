package dev.strayd.cli.commands;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class LintCommand extends Command {
    private final Argument<Path> dir = declare(Argument.single(
            Argument.Kind.path(), 0, false, "DIR", "A project, or a folder of them; the working directory if none."));
    private final Argument<Boolean> all =
            declare(Argument.flag("Every root, and your own files in the home folder.", "--all"));
    private final TagOption tags = new TagOption(this, "Every path with this tag.");
    private final Argument<Boolean> fix =
            declare(Argument.flag("Make the fixes that are certain. One `strayctl undo` takes them back.", "--fix"));
    private final Argument<Boolean> dryRun =
            declare(Argument.flag("With --fix, show a diff and write nothing.", "-n", "--dry-run"));
    private final Argument<Boolean> sarif = declare(Argument.flag("Print SARIF, for a code host.", "--sarif"));
    private final Argument<List<String>> enable =
            declare(Argument.repeated("RULE", "Check this opt-in rule too.", "--enable"));
    private final Argument<List<String>> disable =
            declare(Argument.repeated("RULE", "Leave this rule out.", "--disable"));
    private final Argument<Boolean> rules = declare(Argument.flag("List the rules.", "--rules"));

    LintCommand() {
        super(
                "lint",
                "Find what keeps instructions from reaching an agent, or misleads it.\nExits with 1 if there is an error.",
                "strayctl lint",
                "strayctl lint --all --fix");
    }

    @Override
    public int run(CommandContext cli) {
        if (rules.get()) {
            cli.showTable(
                    cli.api().requestList(Call.get("/lint/rules"), Finding.Rule.class),
                    "",
                    rule -> List.of(
                            Cell.of(rule.id()),
                            Cell.of(rule.optIn() ? "opt-in" : Names.of(rule.severity())),
                            Cell.of(rule.summary())),
                    "RULE",
                    "SEVERITY",
                    "FINDS");
            return OK;
        }
        requireCompatibleOptions(cli);
        if (!tags.values().isEmpty()) {
            TagOption.requirePaths(cli, tags.values(), TaggedPath.Order.PATH);
        }
        Path folder = all.get() || !tags.values().isEmpty() ? null : dir.given().orElseGet(Argument.Kind::here);
        List<Finding> findings = fix.get() ? fix(cli, folder) : find(cli, folder);
        Map<Finding.Severity, Long> counts = findings.stream().collect(groupingBy(Finding::severity, counting()));
        long errors = counts.getOrDefault(Finding.Severity.ERROR, 0L);
        long fixable = findings.stream().filter(Finding::fixable).count();
        if (!cli.wantsJson() && !sarif.get()) {
            cli.terminal()
                    .say(
                            findings.isEmpty()
                                    ? "Nothing found."
                                    : FindingView.counts(
                                                    errors,
                                                    counts.getOrDefault(Finding.Severity.WARNING, 0L),
                                                    counts.getOrDefault(Finding.Severity.INFO, 0L))
                                            + (fixable > 0 ? ". --fix puts " + fixable + " right." : "."));
        }
        return errors > 0 ? FAILED : OK;
    }

    private void requireCompatibleOptions(CommandContext cli) {
        if (Stream.of(dir.given().isPresent(), all.get(), !tags.values().isEmpty())
                        .filter(given -> given)
                        .count()
                > 1) {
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
                .withEach("enable", words(enable))
                .withEach("disable", words(disable))
                .withEach("env", cli.agentVariables());
        Reply<List<Finding>> findings = cli.api().requestList(call.apply("/lint"), Finding.class);
        if (sarif.get()) {
            cli.terminal().verbatim(cli.api().send(call.apply("/lint/sarif")));
            return findings.value();
        }
        return cli.show(findings, new FindingView(cli)::print);
    }

    private List<Finding> fix(CommandContext cli, @Nullable Path folder) {
        var request = new Finding.Fix(
                folder, tags.values(), words(enable), words(disable), cli.agentVariables(), dryRun.get());
        var view = new FindingView(cli);
        Finding.Fixed done =
                cli.show(cli.api().request(Call.post("/lint/fix", request), Finding.Fixed.class), shown -> {
                    if (dryRun.get()) {
                        shown.diffs().forEach(diff -> LogCommand.print(cli, diff));
                    } else {
                        shown.fixed()
                                .forEach(finding -> cli.terminal()
                                        .line(
                                                Style.GOOD.of("fixed  "),
                                                Cell.of(view.location(finding) + ": " + finding.message())));
                        view.print(shown.remaining());
                    }
                });
        if (!done.writes().isEmpty()) {
            cli.terminal()
                    .say("Changed " + Formatting.count(done.writes().size(), "file") + ". `strayctl undo "
                            + done.writes().get(0).id() + "` takes that back.");
        }
        return dryRun.get()
                ? Stream.concat(done.fixed().stream(), done.remaining().stream())
                        .toList()
                : done.remaining();
    }

    private static List<String> words(Argument<List<String>> option) {
        return option.given().orElse(List.of());
    }
}

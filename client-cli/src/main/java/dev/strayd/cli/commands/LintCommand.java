package dev.strayd.cli.commands;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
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
    public int run(Session session) {
        if (rules.get()) {
            session.showTable(
                    session.api().list(Call.get("/lint/rules"), Finding.Rule.class),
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
        requireSense(session);
        if (!tags.values().isEmpty()) {
            TagOption.require(session, tags.values(), TaggedPath.Order.PATH);
        }
        Path folder = all.get() || !tags.values().isEmpty() ? null : dir.given().orElseGet(Argument.Kind::here);
        List<Finding> findings = fix.get() ? fix(session, folder) : find(session, folder);
        Map<Finding.Severity, Long> counts = findings.stream().collect(groupingBy(Finding::severity, counting()));
        long errors = counts.getOrDefault(Finding.Severity.ERROR, 0L);
        long fixable = findings.stream().filter(Finding::fixable).count();
        if (!session.wantsJson() && !sarif.get()) {
            session.terminal()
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

    private void requireSense(Session session) {
        if (Stream.of(dir.given().isPresent(), all.get(), !tags.values().isEmpty())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw misuse("give only one of DIR, --all and --tag");
        }
        if ((sarif.get() && (fix.get() || session.wantsJson())) || (dryRun.get() && !fix.get())) {
            throw misuse(sarif.get() ? "--sarif goes with neither --fix nor --json" : "--dry-run needs --fix");
        }
    }

    private List<Finding> find(Session session, @Nullable Path folder) {
        Function<String, Call> call = route -> Call.get(route)
                .with("dir", folder)
                .withEach("tag", tags.values())
                .withEach("enable", words(enable))
                .withEach("disable", words(disable))
                .withEach("env", session.agentVariables());
        Reply<List<Finding>> findings = session.api().list(call.apply("/lint"), Finding.class);
        if (sarif.get()) {
            session.terminal().verbatim(session.api().bytes(call.apply("/lint/sarif")));
            return findings.value();
        }
        return session.show(findings, new FindingView(session)::list);
    }

    private List<Finding> fix(Session session, @Nullable Path folder) {
        var request = new Finding.Fix(
                folder, tags.values(), words(enable), words(disable), session.agentVariables(), dryRun.get());
        var view = new FindingView(session);
        Finding.Fixed done =
                session.show(session.api().one(Call.post("/lint/fix", request), Finding.Fixed.class), shown -> {
                    if (dryRun.get()) {
                        shown.diffs().forEach(diff -> LogCommand.print(session, diff));
                    } else {
                        shown.fixed()
                                .forEach(finding -> session.terminal()
                                        .line(
                                                Tone.GOOD.of("fixed  "),
                                                Cell.of(view.place(finding) + ": " + finding.message())));
                        view.list(shown.remaining());
                    }
                });
        if (!done.writes().isEmpty()) {
            session.terminal()
                    .say("Changed " + Words.count(done.writes().size(), "file") + ". `strayctl undo "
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

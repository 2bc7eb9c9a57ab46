package dev.strayd.cli.commands.admin;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.FindingView;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.Root;
import dev.strayd.spec.Status;
import dev.strayd.spec.Sync;
import dev.strayd.spec.WatchedRules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** {@code strayctl status} prints what needs attention, then an overview of the daemon. */
final class StatusCommand extends Command {
    StatusCommand() {
        super("status", "Show what is watched and what needs attention.");
        examples("strayctl status");
    }

    @Override
    public void run(CommandContext cli) {
        cli.show(Call.get("/status"), Status.class, status -> {
            printAttention(cli, status);
            FindingView.printSummary(cli, status.findings(), "strayctl lint --all");
            cli.table(overview(cli, status));
        });
    }

    private static void printAttention(CommandContext cli, Status status) {
        var rows = new ArrayList<List<Cell>>();
        BiConsumer<Cell, String> add =
                (label, text) -> rows.add(List.of(label.style().of("  " + label.text()), Cell.of(text)));
        for (Path damaged : status.damagedDatabases()) {
            String text = "it was damaged, and is set aside as " + cli.display(damaged) + "; see `strayctl doctor`";
            add.accept(Style.BAD.of("database"), text);
        }
        if (status.configError() != null) {
            add.accept(Style.BAD.of("config"), status.configError());
        }
        for (Root root : status.roots()) {
            if (root.error() != null) {
                add.accept(StateView.cell(root.state()), cli.display(root.path()) + ": " + root.error());
            }
        }
        for (Mirror mirror : status.attention()) {
            String advice = mirror.state() == Mirror.State.DRIFTED
                    ? "changed by hand; see `strayctl drift diff`"
                    : "older than its source; run `strayctl mirror sync " + mirror.id() + "`";
            String problem = StateView.problem(mirror);
            String text = cli.display(mirror.target()) + ": " + (problem.isEmpty() ? advice : problem);
            add.accept(StateView.cell(mirror.state()), text);
        }
        for (WatchedRules rules : status.rules()) {
            if (rules.state() != WatchedRules.State.SYNCED && rules.state() != WatchedRules.State.PAUSED) {
                String text = "rules of " + cli.display(rules.project()) + ": " + StateView.problem(rules);
                add.accept(StateView.cell(rules.state()), text);
            }
        }
        if (status.conflicts() > 0) {
            String files = Formatting.count(status.conflicts(), "file");
            add.accept(Style.BAD.of("conflict"), files + " changed on two devices; see `strayctl conflicts`");
        }
        if (Set.of(Sync.State.LOCKED, Sync.State.OFFLINE, Sync.State.ERROR).contains(status.sync())) {
            add.accept(StateView.cell(status.sync()), "notes are not being synced; see `strayctl sync status`");
        }
        if (!rows.isEmpty()) {
            cli.line(Style.HEADING.of("Needs attention"));
            cli.table(rows);
            cli.line("");
        }
    }

    private static List<List<Cell>> overview(CommandContext cli, Status status) {
        var rows = new ArrayList<List<Cell>>();
        String started = cli.ago(status.startedAt());
        rows.add(Cell.labelled("Daemon", status.version() + ", pid " + status.pid() + ", started " + started));
        rows.add(Cell.labelled("API", cli.display(status.socket()) + " and 127.0.0.1:" + status.port()));
        String label = "Roots";
        for (Root root : status.roots()) {
            String details = Names.of(root.state()) + ", " + Formatting.count(root.files(), "file");
            rows.add(Cell.labelled(label, cli.display(root.path()) + " (" + details + ")"));
            label = "";
        }
        if (status.roots().isEmpty()) {
            rows.add(Cell.labelled("Roots", "none; add one with `strayctl watch DIR`"));
        } else {
            Status.FileCounts files = status.files();
            String total = Formatting.number(files.total()) + " in " + Formatting.count(files.projects(), "project");
            rows.add(Cell.labelled(
                    "Files", total + ", " + Formatting.number(files.instructions()) + " of them instructions"));
        }
        rows.add(Cell.labelled("Mirrors", mirrors(status.mirrors())));
        if (!status.rules().isEmpty()) {
            int linked =
                    (int) status.rules().stream().filter(WatchedRules::linked).count();
            int others = status.rules().size() - linked;
            String places = Stream.of(
                            others == 0 ? "" : Formatting.count(others, "project"),
                            linked == 0 ? "" : Formatting.count(linked, "linked work tree"))
                    .filter(part -> !part.isEmpty())
                    .collect(joining(" and "));
            rows.add(Cell.labelled("Rules", "watched in " + places));
        }
        if (status.paths() > 0) {
            rows.add(Cell.labelled("Paths", Formatting.number(status.paths()) + " registered"));
        }
        if (status.notes() > 0) {
            String sync = status.sync() == Sync.State.OFF ? "" : "; sync: " + Names.of(status.sync());
            rows.add(Cell.labelled("Notes", Formatting.number(status.notes()) + " tracked" + sync));
        }
        if (status.warnings() > 0) {
            rows.add(Cell.labelled("Warnings", Formatting.number(status.warnings()) + "; see `strayctl warnings`"));
        }
        return rows;
    }

    private static String mirrors(Status.MirrorCounts counts) {
        if (counts.total() == 0) {
            return "none; add one with `strayctl mirror add SOURCE TARGET`";
        }
        return counts.synced() + " of " + counts.total() + " synced"
                + (counts.disabled() > 0 ? ", " + counts.disabled() + " disabled" : "")
                + (counts.autoSync() ? "" : "; auto-sync is off");
    }
}

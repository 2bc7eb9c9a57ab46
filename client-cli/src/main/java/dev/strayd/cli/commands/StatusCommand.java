package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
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

final class StatusCommand extends Command {
    StatusCommand() {
        super("status", "Show what is watched and what needs attention.", "strayctl status");
    }

    @Override
    public int run(CommandContext cli) {
        cli.show(cli.api().request(Call.get("/status"), Status.class), status -> {
            attention(cli, status);
            new FindingView(cli).printSummary(status.findings(), "strayctl lint --all");
            cli.terminal().table(overview(cli, status));
        });
        return OK;
    }

    private static void attention(CommandContext cli, Status status) {
        var rows = new ArrayList<List<Cell>>();
        for (Path damaged : status.damagedDatabases()) {
            rows.add(List.of(
                    Style.BAD.of("  database"),
                    Cell.of("it was damaged, and is set aside as " + cli.display(damaged)
                            + "; see `strayctl doctor`")));
        }
        if (status.configError() != null) {
            rows.add(List.of(Style.BAD.of("  config"), Cell.of(status.configError())));
        }
        for (Root root : status.roots()) {
            if (root.error() != null) {
                rows.add(List.of(
                        indented(RootsCommand.state(root)), Cell.of(cli.display(root.path()) + ": " + root.error())));
            }
        }
        for (Mirror mirror : status.attention()) {
            String usual = mirror.state() == Mirror.State.DRIFTED
                    ? "changed by hand; see `strayctl drift diff`"
                    : "behind its source; run `strayctl mirror sync " + mirror.id() + "`";
            rows.add(List.of(
                    indented(MirrorView.state(mirror)),
                    Cell.of(cli.display(mirror.target()) + ": " + requireNonNullElse(mirror.error(), usual))));
        }
        for (WatchedRules rules : status.rules()) {
            if (rules.state() != WatchedRules.State.SYNCED) {
                rows.add(List.of(
                        indented(RulesCommand.state(rules)),
                        Cell.of("rules of " + cli.display(rules.project()) + ": " + RulesCommand.trouble(rules))));
            }
        }
        if (status.conflicts() > 0) {
            rows.add(List.of(
                    Style.BAD.of("  conflict"),
                    Cell.of(Formatting.count(status.conflicts(), "file")
                            + " changed on two devices; see `strayctl conflicts`")));
        }
        if (Set.of(Sync.State.LOCKED, Sync.State.OFFLINE, Sync.State.ERROR).contains(status.sync())) {
            rows.add(List.of(
                    indented(SyncView.state(status.sync())),
                    Cell.of("notes are not being synced; see `strayctl sync status`")));
        }
        if (!rows.isEmpty()) {
            cli.terminal().line(Style.HEADING.of("Needs attention"));
            cli.terminal().table(rows);
            cli.terminal().line("");
        }
    }

    private static List<List<Cell>> overview(CommandContext cli, Status status) {
        var rows = new ArrayList<List<Cell>>();
        rows.add(
                row("Daemon", status.version() + ", pid " + status.pid() + ", started " + cli.ago(status.startedAt())));
        rows.add(row("API", cli.display(status.socket()) + " and 127.0.0.1:" + status.port()));
        String label = "Roots";
        for (Root root : status.roots()) {
            rows.add(row(
                    label,
                    cli.display(root.path()) + " (" + Names.of(root.state()) + ", "
                            + Formatting.count(root.files(), "file") + ")"));
            label = "";
        }
        Status.FileCounts files = status.files();
        rows.add(
                status.roots().isEmpty()
                        ? row("Roots", "none; add one with `strayctl watch DIR`")
                        : row(
                                "Files",
                                Formatting.number(files.total()) + " in "
                                        + Formatting.count(files.projects(), "project") + ", "
                                        + Formatting.number(files.instructions()) + " of them instructions"));
        rows.add(row("Mirrors", mirrors(status.mirrors())));
        if (!status.rules().isEmpty()) {
            rows.add(
                    row("Rules", "watched in " + Formatting.count(status.rules().size(), "project")));
        }
        if (status.paths() > 0) {
            rows.add(row("Paths", Formatting.number(status.paths()) + " registered"));
        }
        if (status.notes() > 0) {
            rows.add(row(
                    "Notes",
                    Formatting.number(status.notes()) + " tracked"
                            + (status.sync() == Sync.State.OFF ? "" : "; sync: " + Names.of(status.sync()))));
        }
        if (status.warnings() > 0) {
            rows.add(row("Warnings", Formatting.number(status.warnings()) + "; see `strayctl warnings`"));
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

    private static List<Cell> row(String label, String text) {
        return List.of(Style.HEADING.of(label), Cell.of(text));
    }

    private static Cell indented(Cell cell) {
        return cell.style().of("  " + cell.text());
    }
}

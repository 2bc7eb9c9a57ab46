package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;

final class LogCommand extends Command {
    private final Argument<Path> path = declare(
            Argument.single(Argument.Kind.path(), 0, false, "PATH", "Only this file, or those under this folder."));
    private final Argument<Boolean> edits =
            declare(Argument.flag("Only the writes that replaced someone's edit.", "--edits"));
    private final PagingOptions paging = new PagingOptions(this, 30L);

    LogCommand() {
        super(
                "log",
                "List what strayd wrote or deleted, newest first.",
                "strayctl log --edits",
                "strayctl log show 12");
        addSubcommands(new LogShowCommand());
    }

    @Override
    public int run(CommandContext cli) {
        Call call = Call.get("/log").with("path", path.given().orElse(null)).with("edits", edits.get());
        cli.showTable(
                cli.api().requestList(paging.applyTo(call), Write.class),
                "No writes.",
                write -> List.of(
                        Cell.number(Long.toString(write.id())),
                        Cell.of(cli.ago(write.time())),
                        Cell.of(Names.of(write.cause()).replace('_', ' ')),
                        Cell.of(pastTense(write.action())),
                        Cell.of(cli.display(write.path())),
                        write.undoneBy() != null
                                ? Style.QUIET.of("undone")
                                : Style.CAUTION.of(write.replacedEdit() ? "old content kept" : "")),
                "ID",
                "WHEN",
                "BY",
                "ACTION",
                "FILE",
                "");
        return OK;
    }

    static String pastTense(Write.Action action) {
        return Names.of(action) + "d";
    }

    static void print(CommandContext cli, Diff diff) {
        if (diff.diff().startsWith("--- ")) {
            cli.terminal().diff(diff.diff());
        } else if (!diff.diff().isEmpty()) {
            cli.terminal().line(cli.display(diff.path()) + ": " + diff.diff().strip());
        }
    }

    private static final class LogShowCommand extends Command {
        private final Argument<Long> id = declare(Argument.single(Argument.Kind.number(), 0, true, "ID", "A write."));
        private final Argument<Boolean> before =
                declare(Argument.flag("Print the bytes that it replaced instead.", "--before"));

        LogShowCommand() {
            super(
                    "show",
                    "Show what one write changed.",
                    "strayctl log show 12",
                    "strayctl log show 12 --before > rescued.md");
        }

        @Override
        public int run(CommandContext cli) {
            if (before.get()) {
                cli.terminal().verbatim(cli.api().send(Call.get("/log/" + id.get() + "/before")));
            } else {
                cli.show(
                        cli.api().request(Call.get("/log/" + id.get() + "/diff"), Diff.class),
                        diff -> print(cli, diff));
            }
            return OK;
        }
    }
}

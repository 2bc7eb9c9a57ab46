package dev.strayd.cli.commands.outputs;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PagingOptions;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import java.nio.file.Path;

/** {@code strayctl log} lists the writes that strayd made, and shows what one write changed. */
final class LogCommand extends Command {
    private final Argument<Path> path = optional(PATH, "PATH", "Only this file, or those under this folder.");
    private final Argument<Boolean> edits = flag("Only the writes that replaced someone's edit.", "--edits");
    private final PagingOptions paging = new PagingOptions(this, 30L);

    LogCommand() {
        super("log", "List what strayd wrote or deleted, newest first.");
        examples("strayctl log --edits", "strayctl log show 12");
        addSubcommands(new LogShowCommand());
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.get("/log").with("path", path.orNull()).with("edits", edits.get());
        cli.showTable(paging.applyTo(call), Write.class, "No writes.", (write, row) -> {
            row.add("ID", Cell.rightAligned(Long.toString(write.id())));
            row.add("WHEN", cli.ago(write.time()));
            row.add("BY", Names.of(write.cause()).replace('_', ' '));
            row.add("ACTION", WriteView.pastTense(write.action()));
            row.add("FILE", cli.display(write.path()));
            row.add("", remark(write));
        });
    }

    private static Cell remark(Write write) {
        return write.undoneBy() != null
                ? Style.QUIET.of("undone")
                : Style.CAUTION.of(write.replacedEdit() ? "old content kept" : "");
    }

    private static final class LogShowCommand extends Command {
        private final Argument<Long> id = required(NUMBER, "ID", "A write.");
        private final Argument<Boolean> before = flag("Print the bytes that it replaced instead.", "--before");

        LogShowCommand() {
            super("show", "Show what one write changed.");
            examples("strayctl log show 12", "strayctl log show 12 --before > rescued.md");
        }

        @Override
        public void run(CommandContext cli) {
            if (before.get()) {
                cli.verbatim(cli.send(Call.get("/log/" + id.get() + "/before")));
            } else {
                cli.show(Call.get("/log/" + id.get() + "/diff"), Diff.class, diff -> WriteView.printDiff(cli, diff));
            }
        }
    }
}

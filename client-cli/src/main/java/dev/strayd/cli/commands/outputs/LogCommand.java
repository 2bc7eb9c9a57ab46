package dev.strayd.cli.commands.outputs;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;

/** {@code strayctl log} lists the writes that strayd made, and shows what one write changed. */
final class LogCommand extends Command {
    private final Argument<Path> path = optional(PATH, "PATH", "Only this file, or those under this folder.");
    private final Argument<Boolean> edits = flag("Only the writes that replaced someone's edit.", "--edits");
    private final PagingOptions paging = new PagingOptions(this, 30L);

    LogCommand() {
        super("log", "List what strayd wrote or deleted, newest first.");
        details("A line with + belongs to the command above it, and `strayctl undo` takes them back together.");
        examples("strayctl log --edits", "strayctl log show 12");
        addSubcommands(new LogShowCommand());
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.get("/log").with("path", path.orNull()).with("edits", edits.get());
        List<Write> writes = cli.showList(paging.applyTo(call), Write.class, all -> printByCommand(cli, all));
        if (writes.isEmpty() && !cli.wantsJson()) {
            cli.say("No writes.");
        }
    }

    /** Prints each command's writes together: its own first, and then the copies that it caused. */
    private static void printByCommand(CommandContext cli, List<Write> newestFirst) {
        var commands = new LinkedHashMap<Long, List<Write>>();
        newestFirst.forEach(write -> commands.computeIfAbsent(
                        requireNonNullElse(write.command(), write.id()), first -> new ArrayList<>())
                .add(write));
        commands.values().forEach(writes -> writes.sort(comparing(write -> write.cause() == Write.Cause.AUTO_SYNC)));
        Set<Write> heads =
                commands.values().stream().map(writes -> writes.get(0)).collect(toSet());
        cli.table(commands.values().stream().flatMap(List::stream).toList(), (write, row) -> {
            boolean head = heads.contains(write);
            String follows = write.cause() == Write.Cause.AUTO_SYNC ? "  + copy" : "  +";
            row.add("ID", Cell.rightAligned(Long.toString(write.id())));
            row.add("WHEN", head ? cli.ago(write.time()) : "");
            row.add("BY", head ? Names.of(write.cause()).replace('_', ' ') : follows);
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

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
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
    private final Paging paging = new Paging(this, 30L);

    LogCommand() {
        super(
                "log",
                "List what strayd wrote or deleted, newest first.",
                "strayctl log --edits",
                "strayctl log show 12");
        offer(new Show());
    }

    @Override
    public int run(Session session) {
        Call call = Call.get("/log").with("path", path.given().orElse(null)).with("edits", edits.get());
        session.showTable(
                session.api().list(paging.of(call), Write.class),
                "No writes.",
                write -> List.of(
                        Cell.number(Long.toString(write.id())),
                        Cell.of(session.ago(write.time())),
                        Cell.of(Names.of(write.cause()).replace('_', ' ')),
                        Cell.of(pastTense(write.action())),
                        Cell.of(session.name(write.path())),
                        write.undoneBy() != null
                                ? Tone.QUIET.of("undone")
                                : Tone.CAUTION.of(write.replacedEdit() ? "old content kept" : "")),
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

    static void print(Session session, Diff diff) {
        if (diff.diff().startsWith("--- ")) {
            session.terminal().diff(diff.diff());
        } else if (!diff.diff().isEmpty()) {
            session.terminal()
                    .line(session.name(diff.path()) + ": " + diff.diff().strip());
        }
    }

    private static final class Show extends Command {
        private final Argument<Long> id = declare(Argument.single(Argument.Kind.number(), 0, true, "ID", "A write."));
        private final Argument<Boolean> before =
                declare(Argument.flag("Print the bytes that it replaced instead.", "--before"));

        Show() {
            super(
                    "show",
                    "Show what one write changed.",
                    "strayctl log show 12",
                    "strayctl log show 12 --before > rescued.md");
        }

        @Override
        public int run(Session session) {
            if (before.get()) {
                session.terminal().verbatim(session.api().bytes(Call.get("/log/" + id.get() + "/before")));
            } else {
                session.show(
                        session.api().one(Call.get("/log/" + id.get() + "/diff"), Diff.class),
                        diff -> print(session, diff));
            }
            return OK;
        }
    }
}

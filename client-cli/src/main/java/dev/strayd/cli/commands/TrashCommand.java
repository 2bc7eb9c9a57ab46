package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TrashedPath;
import java.util.List;

final class TrashCommand extends Command {
    TrashCommand() {
        super(
                "trash",
                "List, restore or destroy the paths that were removed in the last 7 days.\nNotes are in `note trash`.",
                "strayctl trash",
                "strayctl trash restore 3f9a");
        Command list = listAlias("List what can be restored, the newest first.");
        list.spec().aliases("ls");
        offer(list, new Restore(), new Empty());
    }

    @Override
    public int run(Session session) {
        session.showTable(
                session.api().list(Call.get("/paths/trash"), TrashedPath.class),
                "The trash is empty.",
                item -> List.of(
                        Cell.of(item.shortId()),
                        Cell.number(Long.toString(item.batch())),
                        Cell.of(session.ago(item.deletedAt())),
                        Cell.of(session.name(item.path())),
                        Tone.TAG.of(PathView.tags(item.tags()))),
                "ID",
                "BATCH",
                "REMOVED",
                "PATH",
                "TAGS");
        return OK;
    }

    private static final class Restore extends PathCommand {
        private final Argument<List<String>> ids =
                declare(Argument.rest(Argument.Kind.text(), 0, false, "ID", "An id, or its start."));
        private final Argument<Long> batch = declare(Argument.option(
                Argument.Kind.number(), "N", "All that one command removed, such as a prune.", "--batch"));
        private final Argument<Boolean> merge =
                declare(Argument.flag("Give a path that is registered again the tags that it lacks.", "--merge"));

        Restore() {
            super(
                    "restore",
                    "Bring paths back as they were, all or none.",
                    "strayctl trash restore 3f9a",
                    "strayctl trash restore --batch 4");
        }

        @Override
        public int run(Session session) {
            var request = new TrashedPath.Restore(ids.get(), batch.given().orElse(null), merge.get());
            session.show(
                    session.api().list(Call.post("/paths/trash/restore", request), TaggedPath.class),
                    paths -> paths.forEach(path -> report(session, "restored  " + new PathView(session).brief(path))));
            sayWhatFollowed(session);
            return OK;
        }
    }

    private static final class Empty extends PathCommand {
        private final Argument<String> older = declare(Argument.option(
                Argument.Kind.text(), "TIME", "Only what was removed longer ago, such as 2d.", "--older"));
        private final Argument<Boolean> yes =
                declare(Argument.flag("Do not ask. Only a terminal is ever asked.", "-y", "--yes"));

        Empty() {
            super("empty", "Destroy what is in the trash.", "strayctl trash empty --older 2d");
        }

        @Override
        public int run(Session session) {
            return new TrashEmptying("/paths/trash/empty", "path", older.given().orElse(null))
                    .run(session, yes.get(), line -> report(session, line));
        }
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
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
        addSubcommands(list, new TrashRestoreCommand(), new TrashEmptyCommand());
    }

    @Override
    public int run(CommandContext cli) {
        cli.showTable(
                cli.api().requestList(Call.get("/paths/trash"), TrashedPath.class),
                "The trash is empty.",
                item -> List.of(
                        Cell.of(item.shortId()),
                        Cell.number(Long.toString(item.batch())),
                        Cell.of(cli.ago(item.deletedAt())),
                        Cell.of(cli.display(item.path())),
                        Style.TAG.of(PathView.tags(item.tags()))),
                "ID",
                "BATCH",
                "REMOVED",
                "PATH",
                "TAGS");
        return OK;
    }

    private static final class TrashRestoreCommand extends PathCommand {
        private final Argument<List<String>> ids =
                declare(Argument.rest(Argument.Kind.text(), 0, false, "ID", "An id, or its start."));
        private final Argument<Long> batch = declare(Argument.option(
                Argument.Kind.number(), "N", "All that one command removed, such as a prune.", "--batch"));
        private final Argument<Boolean> merge =
                declare(Argument.flag("Give a path that is registered again the tags that it lacks.", "--merge"));

        TrashRestoreCommand() {
            super(
                    "restore",
                    "Bring paths back as they were, all or none.",
                    "strayctl trash restore 3f9a",
                    "strayctl trash restore --batch 4");
        }

        @Override
        public int run(CommandContext cli) {
            var request = new TrashedPath.Restore(ids.get(), batch.given().orElse(null), merge.get());
            cli.show(
                    cli.api().requestList(Call.post("/paths/trash/restore", request), TaggedPath.class),
                    paths -> paths.forEach(path -> report(cli, "restored  " + new PathView(cli).brief(path))));
            reportMirrorWrites(cli);
            return OK;
        }
    }

    private static final class TrashEmptyCommand extends PathCommand {
        private final Argument<String> older = declare(Argument.option(
                Argument.Kind.text(), "TIME", "Only what was removed longer ago, such as 2d.", "--older"));
        private final Argument<Boolean> yes =
                declare(Argument.flag("Do not ask. Only a terminal is ever asked.", "-y", "--yes"));

        TrashEmptyCommand() {
            super("empty", "Destroy what is in the trash.", "strayctl trash empty --older 2d");
        }

        @Override
        public int run(CommandContext cli) {
            return new EmptyTrashPrompt(
                            "/paths/trash/empty", "path", older.given().orElse(null))
                    .run(cli, yes.get(), line -> report(cli, line));
        }
    }
}

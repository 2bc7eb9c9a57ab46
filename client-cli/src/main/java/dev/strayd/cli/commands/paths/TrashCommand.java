package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.EmptyTrashPrompt;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TrashedPath;
import java.util.List;

/** {@code strayctl trash} lists, restores and destroys removed paths. */
final class TrashCommand extends Command {
    TrashCommand() {
        super("trash", "List, restore or destroy the paths that were removed in the last 7 days.");
        details("Notes are in `note trash`.");
        examples("strayctl trash", "strayctl trash restore 3f9a");
        addListAlias("List what can be restored, the newest first.");
        subcommand("list").spec().aliases("ls");
        addSubcommands(new TrashRestoreCommand(), new TrashEmptyCommand());
    }

    @Override
    public void run(CommandContext cli) {
        cli.showTable(Call.get("/paths/trash"), TrashedPath.class, "The trash is empty.", (item, row) -> {
            row.add("ID", item.shortId());
            row.add("BATCH", Cell.rightAligned(Long.toString(item.batch())));
            row.add("REMOVED", cli.ago(item.deletedAt()));
            row.add("PATH", cli.display(item.path()));
            row.add("TAGS", Style.TAG.of(PathView.tags(item.tags())));
        });
    }

    private static final class TrashRestoreCommand extends PathCommand {
        private final Argument<List<String>> ids = zeroOrMore(TEXT, "ID", "An id, or its start.");
        private final Argument<Long> batch =
                option(NUMBER, "N", "All that one command removed, such as a prune.", "--batch");
        private final Argument<Boolean> merge =
                flag("Give a path that is registered again the tags that it lacks.", "--merge");

        TrashRestoreCommand() {
            super("restore", "Bring paths back as they were, all or none.");
            examples("strayctl trash restore 3f9a", "strayctl trash restore --batch 4");
        }

        @Override
        public void run(CommandContext cli) {
            var request = new TrashedPath.Restore(ids.get(), batch.orNull(), merge.get());
            Reply<List<TaggedPath>> reply =
                    cli.requestList(Call.post("/paths/trash/restore", request), TaggedPath.class);
            cli.show(reply, paths -> paths.forEach(path -> report(cli, "restored  " + PathView.brief(cli, path))));
            reportMirrorWrites(cli);
        }
    }

    private static final class TrashEmptyCommand extends PathCommand {
        private final EmptyTrashPrompt prompt = new EmptyTrashPrompt(this, "/paths/trash/empty", "path");

        TrashEmptyCommand() {
            super("empty", "Destroy what is in the trash.");
            examples("strayctl trash empty --older 2d");
        }

        @Override
        public void run(CommandContext cli) {
            prompt.run(cli, line -> report(cli, line));
        }
    }
}

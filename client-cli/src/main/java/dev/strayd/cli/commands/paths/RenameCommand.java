package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Tag;

/** {@code strayctl rename} renames a tag on every registered path. */
final class RenameCommand extends PathCommand {
    private final Argument<String> from = required(TEXT, "OLD", "A tag.");
    private final Argument<String> to =
            required(TEXT, "NEW", "Its new name. If that is a tag too, the two become one.");

    RenameCommand() {
        super("rename", "Rename a tag on every path, and in the mirrors that follow it.");
        examples("strayctl rename job work");
    }

    @Override
    public void run(CommandContext cli) {
        cli.show(Call.post("/tags/rename", new Tag.Rename(from.get(), to.get())), Tag.Renamed.class, done -> {
            String start = done.merged() ? "Merged #" + done.from() + " into #" : "Renamed #" + done.from() + " to #";
            report(cli, start + done.to() + " on " + Formatting.count(done.paths(), "path") + ".");
        });
        reportMirrorWrites(cli);
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Tag;

final class RenameCommand extends PathCommand {
    private final Argument<String> from = declare(Argument.single(Argument.Kind.text(), 0, true, "OLD", "A tag."));
    private final Argument<String> to = declare(Argument.single(
            Argument.Kind.text(), 1, true, "NEW", "Its new name. If that is a tag too, the two become one."));

    RenameCommand() {
        super("rename", "Rename a tag on every path, and in the mirrors that follow it.", "strayctl rename job work");
    }

    @Override
    public int run(CommandContext cli) {
        cli.show(
                cli.api().request(Call.post("/tags/rename", new Tag.Rename(from.get(), to.get())), Tag.Renamed.class),
                done -> report(
                        cli,
                        (done.merged() ? "Merged #" + done.from() + " into #" : "Renamed #" + done.from() + " to #")
                                + done.to() + " on " + Formatting.count(done.paths(), "path") + "."));
        reportMirrorWrites(cli);
        return OK;
    }
}

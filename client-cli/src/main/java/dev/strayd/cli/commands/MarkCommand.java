package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.List;

final class MarkCommand extends PathCommand {
    private final Argument<List<String>> words =
            declare(Argument.rest(Argument.Kind.text(), 0, false, "TAG", "A tag that lasts 7 days."));
    private final Argument<Path> path = declare(
            Argument.option(Argument.Kind.directory(), "DIR", "In place of the working directory.", "-p", "--path"));
    private final TagOption tags = new TagOption(this, "The same as TAG.");

    MarkCommand() {
        super("mark", "Tag the working directory for a week.", "strayctl mark review");
    }

    @Override
    public int run(CommandContext cli) {
        List<String> all = tags.plus(words.get());
        if (all.isEmpty()) {
            throw usageError("'mark' needs a tag");
        }
        var request = new TaggedPath.New(
                path.given().orElseGet(Argument.Kind::here), all, AddCommand.TEMPORARY_TTL, null, null, false);
        cli.show(
                cli.api().request(Call.post("/paths", request), TaggedPath.class),
                marked -> report(cli, AddCommand.outcome(cli, marked)));
        reportMirrorWrites(cli);
        return OK;
    }
}

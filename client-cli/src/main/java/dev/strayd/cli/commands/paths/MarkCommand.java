package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.List;

/** {@code strayctl mark} gives a directory tags that expire after a week. */
final class MarkCommand extends PathCommand {
    private final Argument<List<String>> words = zeroOrMore(TEXT, "TAG", "A tag that lasts 7 days.");
    private final Argument<Path> path = option(DIRECTORY, "DIR", "In place of the working directory.", "-p", "--path");
    private final TagOption tags = new TagOption(this, "The same as TAG.");

    MarkCommand() {
        super("mark", "Tag the working directory for a week.");
        examples("strayctl mark review");
    }

    @Override
    public void run(CommandContext cli) {
        List<String> all = tags.plus(words.get());
        if (all.isEmpty()) {
            throw usageError("'mark' needs a tag");
        }
        Path directory = PathArguments.orWorkingDirectory(path);
        Call call =
                Call.post("/paths", new TaggedPath.New(directory, all, AddCommand.TEMPORARY_TTL, null, null, false));
        cli.show(call, TaggedPath.class, marked -> report(cli, AddCommand.outcome(cli, marked)));
        reportMirrorWrites(cli);
    }
}

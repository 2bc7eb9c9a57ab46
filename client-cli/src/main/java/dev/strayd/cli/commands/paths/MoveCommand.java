package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;

/** {@code strayctl move} records the new location of a registered directory. */
final class MoveCommand extends PathCommand {
    private final Argument<Path> from = required(DIRECTORY, "OLD", "The registered path.");
    private final Argument<Path> to = required(DIRECTORY, "NEW", "Where the directory is now.");
    private final Argument<Boolean> allowMissing = flag("Even if there is no directory there yet.", "--allow-missing");

    MoveCommand() {
        super("move", "Tell strayd where a directory has gone.");
        details("Under a root it finds that out by itself. Nothing on the disk is moved.");
        examples("strayctl move ~/old/shop /srv/shop");
        spec().aliases("mv");
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.post("/paths/move", new TaggedPath.Move(from.get(), to.get(), allowMissing.get()));
        cli.show(call, TaggedPath.class, path -> {
            String verb = path.outcome() == TaggedPath.Outcome.MERGED
                    ? "merged"
                    : path.outcome() == TaggedPath.Outcome.UNCHANGED ? "unchanged" : "moved";
            report(cli, verb + "  " + PathView.brief(cli, path));
        });
        reportMirrorWrites(cli);
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;

final class MoveCommand extends PathCommand {
    private final Argument<Path> from =
            declare(Argument.single(Argument.Kind.directory(), 0, true, "OLD", "The registered path."));
    private final Argument<Path> to =
            declare(Argument.single(Argument.Kind.directory(), 1, true, "NEW", "Where the directory is now."));
    private final Argument<Boolean> allowMissing =
            declare(Argument.flag("Even if there is no directory there yet.", "--allow-missing"));

    MoveCommand() {
        super(
                "move",
                "Tell strayd where a directory has gone.\nUnder a root it finds that out by itself. Nothing on the disk is moved.",
                "strayctl move ~/old/shop /srv/shop");
        spec().aliases("mv");
    }

    @Override
    public int run(CommandContext cli) {
        cli.show(
                cli.api()
                        .request(
                                Call.post("/paths/move", new TaggedPath.Move(from.get(), to.get(), allowMissing.get())),
                                TaggedPath.class),
                path -> {
                    String verb = path.outcome() == TaggedPath.Outcome.MERGED
                            ? "merged"
                            : path.outcome() == TaggedPath.Outcome.UNCHANGED ? "unchanged" : "moved";
                    report(cli, verb + "  " + new PathView(cli).brief(path));
                });
        reportMirrorWrites(cli);
        return OK;
    }
}

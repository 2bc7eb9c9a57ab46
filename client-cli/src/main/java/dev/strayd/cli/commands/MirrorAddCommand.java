package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import java.nio.file.Path;
import java.util.List;

final class MirrorAddCommand extends Command {
    private final Argument<Path> source =
            declare(Argument.single(Argument.Kind.path(), 0, true, "SOURCE", "The file to copy."));
    private final Argument<List<Path>> targets =
            declare(Argument.rest(Argument.Kind.file(), 1, false, "TARGET", "A file to keep written."));
    private final Argument<Boolean> overwrite =
            declare(Argument.flag("Always overwrite edits to the targets. They are kept in the log.", "--overwrite"));
    private final Argument<Boolean> parents = declare(Argument.flag("Create missing directories.", "-p", "--parents"));
    private final TagOption tags =
            new TagOption(this, "In place of targets: every path with this tag or glob, now and later.");
    private final Argument<String> name = declare(Argument.option(
            Argument.Kind.text(), "NAME", "The copy's name in each tagged path; the source's if none.", "--as"));
    private final Argument<Boolean> deleteReleased =
            declare(Argument.flag("Delete an unedited copy when its path loses the tag.", "--delete-released"));

    MirrorAddCommand() {
        super(
                "add",
                """
                Copy a file to targets, now and on every save.
                A target that you name is replaced, and its content kept for `strayctl undo`.
                A file that a tagged path already has is left as it is, and reported as drift.
                """,
                "strayctl mirror add ~/context.md api/AGENTS.md web/AGENTS.md",
                "strayctl mirror add ~/context.md --tag work --as AGENTS.md");
    }

    @Override
    public int run(CommandContext cli) {
        if (!tags.values().isEmpty()) {
            if (tags.values().size() > 1 || !targets.get().isEmpty()) {
                throw usageError("give either targets or one --tag; the copy's name goes after --as");
            }
            var request = new TagMirror.New(
                    source.get(),
                    tags.values().get(0),
                    name.given().orElse(null),
                    overwrite.get(),
                    deleteReleased.get());
            return new TagMirrorView(cli)
                    .showAdded(cli.api().request(Call.post("/tag-mirrors", request), TagMirror.class));
        }
        if (name.given().isPresent() || deleteReleased.get()) {
            throw usageError("--as and --delete-released need --tag");
        }
        if (targets.get().isEmpty()) {
            throw usageError("missing required parameter: 'TARGET', or else --tag");
        }
        var batch = new Mirror.Batch(source.get(), targets.get(), overwrite.get(), parents.get());
        return new MirrorView(cli)
                .showOutcomes(cli.api().requestList(Call.post("/mirrors/batch", batch), Mirror.class));
    }
}

package dev.strayd.cli.commands.mirrors;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import java.nio.file.Path;
import java.util.List;

/** {@code strayctl mirror add} mirrors a file to named targets, or into every path with a tag. */
final class MirrorAddCommand extends Command {
    private final Argument<Path> source = required(PATH, "SOURCE", "The file to copy.");
    private final Argument<List<Path>> targets = zeroOrMore(FILE, "TARGET", "A file to keep written.");
    private final Argument<Boolean> overwrite =
            flag("Always overwrite edits to the targets. They are kept in the log.", "--overwrite");
    private final Argument<Boolean> parents = flag("Create missing directories.", "-p", "--parents");
    private final TagOption tags =
            new TagOption(this, "In place of targets: every path with this tag or glob, now and later.");
    private final Argument<String> name =
            option(TEXT, "NAME", "The copy's name in each tagged path; the source's if none.", "--as");
    private final Argument<Boolean> deleteReleased =
            flag("Delete an unedited copy when its path loses the tag.", "--delete-released");

    MirrorAddCommand() {
        super("add", "Copy a file to targets, now and on every save.");
        details("A target that you name is replaced, and its content kept for `strayctl undo`.");
        details("A file that a tagged path already has is left as it is, and reported as drift.");
        examples(
                "strayctl mirror add ~/context.md api/AGENTS.md web/AGENTS.md",
                "strayctl mirror add ~/context.md --tag work --as AGENTS.md");
    }

    @Override
    public void run(CommandContext cli) {
        if (tags.isGiven()) {
            if (tags.values().size() > 1 || !targets.get().isEmpty()) {
                throw usageError("give either targets or one --tag; the copy's name goes after --as");
            }
            var request = new TagMirror.New(
                    source.get(), tags.values().get(0), name.orNull(), overwrite.get(), deleteReleased.get());
            TagMirrorView.showAdded(cli, cli.request(Call.post("/tag-mirrors", request), TagMirror.class));
            return;
        }
        if (name.isGiven() || deleteReleased.get()) {
            throw usageError("--as and --delete-released need --tag");
        }
        if (targets.get().isEmpty()) {
            throw usageError("missing required parameter: 'TARGET', or else --tag");
        }
        var batch = new Mirror.Batch(source.get(), targets.get(), overwrite.get(), parents.get());
        MirrorView.showOutcomes(cli, cli.requestList(Call.post("/mirrors/batch", batch), Mirror.class));
    }
}

package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.spec.Write;

/** A command on registered paths. Like doma's, each can be told to keep quiet. */
abstract class PathCommand extends Command {
    private final Argument<Boolean> quiet = flag("Leave out notices and reports of success.", "-q", "--quiet");

    PathCommand(String name, String summary) {
        super(name, summary);
    }

    final boolean isQuiet() {
        return quiet.get();
    }

    /** What was done, on standard output. */
    final void report(CommandContext cli, String text) {
        if (!isQuiet()) {
            cli.line(text);
        }
    }

    /** On standard error. */
    final void notice(CommandContext cli, String text) {
        if (!isQuiet()) {
            cli.say(text);
        }
    }

    /**
     * A change of tags can make a mirror that follows one delete or replace a file, and that is never done in silence.
     */
    static void reportMirrorWrites(CommandContext cli) {
        for (Write write : cli.fetchList(Call.get("/log").with("limit", 100), Write.class)) {
            if (write.time().isBefore(cli.now())) {
                return;
            }
            if (write.cause() == Write.Cause.MIRROR_RM) {
                cli.say("Deleted " + cli.display(write.path()) + ", a copy that followed the tag. `strayctl undo "
                        + write.id() + "` brings it back.");
            } else {
                WriteView.sayHowToUndo(cli, write);
            }
        }
    }

    /** A word that may be a directory or an id. In a directory that is deleted, a relative one can only be an id. */
    static Call lookUp(String word) {
        boolean onlyAnId = PathArguments.isWorkingDirectoryDeleted() && word.matches("\\p{XDigit}+");
        return Call.get("/paths/lookup")
                .with("name", word)
                .with("path", onlyAnId ? null : PathArguments.directory(word));
    }
}

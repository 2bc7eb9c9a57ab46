package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.spec.Write;

/** The base of the commands on registered paths. It adds {@code --quiet}, which doma's commands have too. */
abstract class PathCommand extends Command {
    private final Argument<Boolean> quiet = flag("Leave out notices and reports of success.", "-q", "--quiet");

    PathCommand(String name, String summary) {
        super(name, summary);
    }

    final boolean isQuiet() {
        return quiet.get();
    }

    /** Prints a report of success on standard output, unless {@code --quiet} was given. */
    final void report(CommandContext cli, String text) {
        if (!isQuiet()) {
            cli.line(text);
        }
    }

    /** Prints a notice on standard error, unless {@code --quiet} was given. */
    final void notice(CommandContext cli, String text) {
        if (!isQuiet()) {
            cli.say(text);
        }
    }

    /** Reports the files that tag mirrors deleted or replaced during this command, even with {@code --quiet}. */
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

    /** Returns the call that finds a path by directory or id. In a deleted directory, hex digits must be an id. */
    static Call lookUp(String word) {
        boolean onlyAnId = PathArguments.isWorkingDirectoryDeleted() && word.matches("\\p{XDigit}+");
        return Call.get("/paths/lookup")
                .with("name", word)
                .with("path", onlyAnId ? null : PathArguments.directory(word));
    }
}

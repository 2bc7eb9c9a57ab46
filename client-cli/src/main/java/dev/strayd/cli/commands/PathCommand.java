package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;

/** A command on registered paths. Like doma's, each can be told to keep quiet. */
abstract class PathCommand extends Command {
    private final Argument<Boolean> quiet =
            declare(Argument.flag("Leave out notices and reports of success.", "-q", "--quiet"));

    PathCommand(String name, String description, String... examples) {
        super(name, description, examples);
    }

    final boolean isQuiet() {
        return quiet.get();
    }

    /** What was done, on standard output. */
    final void report(CommandContext cli, String text) {
        if (!isQuiet()) {
            cli.terminal().line(text);
        }
    }

    /** On standard error. */
    final void notice(CommandContext cli, String text) {
        if (!isQuiet()) {
            cli.terminal().say(text);
        }
    }

    /**
     * A change of tags can make a mirror that follows one delete or replace a file, and that is never done in silence.
     */
    static void reportMirrorWrites(CommandContext cli) {
        for (Write write : cli.api()
                .requestList(Call.get("/log").with("limit", 100), Write.class)
                .value()) {
            if (write.time().isBefore(cli.now())) {
                return;
            }
            if (write.cause() == Write.Cause.MIRROR_RM) {
                cli.terminal()
                        .say("Deleted " + cli.display(write.path()) + ", a copy that followed the tag. `strayctl undo "
                                + write.id() + "` brings it back.");
            } else {
                cli.sayHowToUndo(write);
            }
        }
    }

    /** For one of several arguments that failed, which does not stop the others. Returns its exit code. */
    static int complain(CommandContext cli, ProblemException failure) {
        cli.terminal().printError(failure.problem().detail(), failure.problem().remedy());
        return failure.problem().exitCode();
    }

    /** A word that may be a directory or an id. In a directory that is deleted, a relative one can only be an id. */
    static Call lookUp(String word) {
        boolean onlyAnId = Argument.Kind.isAdrift() && word.matches("\\p{XDigit}+");
        return Call.get("/paths/lookup")
                .with("name", word)
                .with(
                        "path",
                        onlyAnId ? null : Argument.Kind.directory().parse().apply(word));
    }
}

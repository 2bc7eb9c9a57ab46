package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Write;
import java.util.Set;
import java.util.stream.Stream;

final class UndoCommand extends Command {
    private final Argument<Long> id = declare(Argument.single(
            Argument.Kind.number(), 0, false, "ID", "A write from `strayctl log`; the newest if none."));
    private final Argument<Boolean> force =
            declare(Argument.flag("Even if the file was edited since. That edit is kept too.", "--force"));

    UndoCommand() {
        super(
                "undo",
                "Take one write back, or all of a split or a fix.\nThe undo is logged, and can be undone in its turn.",
                "strayctl undo",
                "strayctl undo 12");
    }

    @Override
    public int run(CommandContext cli) {
        Call call = Call.post("/undo", new Write.Undo(id.given().orElse(null), force.get()));
        Write.Undone result = cli.show(cli.api().request(call, Write.Undone.class), undone -> {
            for (Write write : Stream.concat(Stream.of(undone.undone()), undone.together().stream())
                    .toList()) {
                String now = write.action() == Write.Action.CREATE ? " is gone again." : " is as it was before.";
                cli.terminal().line("Undid write " + write.id() + ": " + cli.display(write.path()) + now);
            }
        });
        // What a fix or a split wrote is the user's file from then on, and still no edit of theirs.
        if (force.get()
                || !Set.of(
                                Write.Cause.SPLIT,
                                Write.Cause.LINT_FIX,
                                Write.Cause.EXPORT,
                                Write.Cause.NOTE,
                                Write.Cause.SYNC,
                                Write.Cause.CONFLICT)
                        .contains(result.undone().cause())) {
            cli.sayHowToUndo(result.write());
        }
        if (result.held()) {
            String file = Formatting.shellWord(cli.display(result.undone().path()));
            cli.terminal()
                    .say("It is held as drifted, so the daemon leaves it alone. `strayctl drift overwrite " + file
                            + "` writes it again.");
        }
        return OK;
    }
}

package dev.strayd.cli.commands.outputs;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Write;
import dev.strayd.spec.Write.Cause;
import java.util.Set;
import java.util.stream.Stream;

/** {@code strayctl undo} takes back a write from the log. */
final class UndoCommand extends Command {
    /** The causes of writes to the user's own files. Undoing such a write needs no warning of a replaced edit. */
    private static final Set<Cause> WRITES_USERS_OWN_FILE =
            Set.of(Cause.SPLIT, Cause.LINT_FIX, Cause.EXPORT, Cause.NOTE, Cause.SYNC, Cause.CONFLICT);

    private final Argument<Long> id = optional(NUMBER, "ID", "A write from `strayctl log`; the newest if none.");
    private final Argument<Boolean> force =
            flag("Even if the file was edited since. That edit is kept too.", "--force");

    UndoCommand() {
        super("undo", "Take one write back, or all of a split or a fix.");
        details("The undo is logged, and can be undone in its turn.");
        examples("strayctl undo", "strayctl undo 12");
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.post("/undo", new Write.Undo(id.orNull(), force.get()));
        Write.Undone result = cli.show(call, Write.Undone.class, undone -> {
            for (Write write : Stream.concat(Stream.of(undone.undone()), undone.together().stream())
                    .toList()) {
                String now = write.action() == Write.Action.CREATE ? " is gone again." : " is as it was before.";
                cli.line("Undid write " + write.id() + ": " + cli.display(write.path()) + now);
            }
        });
        if (force.get() || !WRITES_USERS_OWN_FILE.contains(result.undone().cause())) {
            WriteView.sayHowToUndo(cli, result.write());
        }
        if (result.held()) {
            String file = Formatting.shellWord(cli.display(result.undone().path()));
            cli.say("It is held as drifted, so the daemon leaves it alone. `strayctl drift overwrite " + file
                    + "` writes it again.");
        }
    }
}

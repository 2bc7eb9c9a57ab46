package dev.strayd.cli.commands.outputs;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Write;
import dev.strayd.spec.Write.Cause;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** {@code strayctl undo} takes back a command or a write from the log. */
final class UndoCommand extends Command {
    /** The causes of writes to the user's own files. Undoing such a write needs no warning of a replaced edit. */
    private static final Set<Cause> WRITES_USERS_OWN_FILE =
            Set.of(Cause.SPLIT, Cause.LINT_FIX, Cause.EXPORT, Cause.NOTE, Cause.SYNC, Cause.CONFLICT);

    private final Argument<Long> id = optional(NUMBER, "ID", "A write from `strayctl log`; the last command if none.");
    private final Argument<Boolean> force =
            flag("Even if the file was edited since. That edit is kept too.", "--force");

    private final Argument<Boolean> wholeCommand =
            flag("The whole command that made or caused that write.", "--command");

    UndoCommand() {
        super("undo", "Take back the last command, or one write.");
        details("Either every file is restored or none is. The undo is logged, and can be undone in its turn.");
        examples("strayctl undo", "strayctl undo 12", "strayctl undo 12 --command");
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.post("/undo", new Write.Undo(id.orNull(), force.get(), wholeCommand.get()));
        Write.Undone result = cli.show(call, Write.Undone.class, undone -> {
            for (Write write : Stream.concat(Stream.of(undone.undone()), undone.together().stream())
                    .toList()) {
                String now = write.action() == Write.Action.CREATE ? " is gone again." : " is as it was before.";
                cli.line("Undid write " + write.id() + ": " + cli.display(write.path()) + now);
            }
        });
        Write restoring = result.write();
        if (restoring != null && !result.together().isEmpty()) {
            cli.say("`strayctl undo " + restoring.id() + "` takes back this undo.");
        } else if (force.get()
                || !WRITES_USERS_OWN_FILE.contains(result.undone().cause())) {
            WriteView.sayHowToUndo(cli, restoring);
        }
        sayWhatIsHeld(cli, result.heldFiles());
    }

    private static void sayWhatIsHeld(CommandContext cli, List<Path> held) {
        if (held.size() == 1) {
            String file = cli.display(held.get(0));
            cli.say(file + " is held as drifted, so the daemon leaves it alone. `strayctl drift overwrite "
                    + Formatting.shellWord(file) + "` writes it again.");
        } else if (!held.isEmpty()) {
            cli.say(
                    held.size()
                            + " files are held as drifted, so the daemon leaves them alone. `strayctl mirror sync` or `strayctl rules apply` writes them again.");
        }
    }
}

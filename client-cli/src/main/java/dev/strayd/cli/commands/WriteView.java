package dev.strayd.cli.commands;

import dev.strayd.spec.Diff;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import org.jspecify.annotations.Nullable;

/** Prints writes and diffs, for every command that changes a user's file. */
public final class WriteView {
    private WriteView() {}

    public static String pastTense(Write.Action action) {
        return Names.of(action) + "d";
    }

    /**
     * Prints a unified diff, or the file's name and the daemon's remark where there is no diff, as for a binary file.
     */
    public static void printDiff(CommandContext cli, Diff diff) {
        if (diff.diff().startsWith("--- ")) {
            cli.diff(diff.diff());
        } else if (!diff.diff().isEmpty()) {
            cli.line(cli.display(diff.path()) + ": " + diff.diff().strip());
        }
    }

    /** Tells the user how to undo a write, if it replaced or deleted content that strayd did not write. */
    public static void sayHowToUndo(CommandContext cli, @Nullable Write write) {
        if (write != null && write.replacedEdit()) {
            String verb = write.action() == Write.Action.DELETE ? "Deleted " : "Replaced ";
            cli.say(verb + cli.display(write.path())
                    + ", which held content that strayd did not write. It is kept: `strayctl undo " + write.id()
                    + "` brings it back.");
        }
    }
}

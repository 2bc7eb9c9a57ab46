package dev.strayd.cli.commands;

import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Lets the user edit a text in their own editor, through a temporary file that only they can read. */
public final class DraftEditor {
    private DraftEditor() {}

    /**
     * Opens the editor on a text, and returns the edited file. A shell starts the editor, since {@code $EDITOR} may
     * hold arguments; the file's name is passed as a parameter, so the shell never evaluates it.
     */
    public static Path edit(CommandContext cli, String text) {
        try {
            Path draft = Files.writeString(Files.createTempFile("strayctl-", ".md"), text);
            var command = List.of("sh", "-c", "eval \"${VISUAL:-${EDITOR:-vi}}\" '\"$1\"'", "sh", draft.toString());
            Process editor = cli.userProcess(command).inheritIO().start();
            int exit = editor.onExit().join().exitValue();
            if (exit != 0) {
                Files.delete(draft);
                throw ProblemException.failed(
                        "no_editor", "the editor ended with exit code " + exit, "Nothing was changed.");
            }
            return draft;
        } catch (IOException e) {
            throw ProblemException.failed(
                    "no_editor",
                    "cannot start the editor: " + e.getMessage(),
                    "Nothing was changed. See --help for how to give a file instead.");
        }
    }

    /** Returns a draft's path, quoted for a shell, if the draft still exists and the user may want to reuse it. */
    public static Optional<String> keptName(Optional<Path> draft) {
        return draft.filter(Files::exists).map(path -> Formatting.shellWord(path.toString()));
    }
}

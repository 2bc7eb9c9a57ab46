package dev.strayd.cli.commands;

import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The user's editor, on a temporary file that only they can read. */
record DraftEditor(CommandContext cli) {
    /**
     * The editor's setting may hold arguments, so a shell reads it. The file's name is passed apart, and stays text.
     */
    Path edit(String text) {
        try {
            Path draft = Files.writeString(Files.createTempFile("strayctl-", ".md"), text);
            int exit = cli.userProcess(
                            List.of("sh", "-c", "eval \"${VISUAL:-${EDITOR:-vi}}\" '\"$1\"'", "sh", draft.toString()))
                    .inheritIO()
                    .start()
                    .onExit()
                    .join()
                    .exitValue();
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
}

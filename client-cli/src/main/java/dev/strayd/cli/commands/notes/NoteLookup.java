package dev.strayd.cli.commands.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the note or file that a word of the command line names: a path, an alias or part of an id. */
public final class NoteLookup {
    public static final String HELP = "A file, an alias, or an id or either end of one.";

    private NoteLookup() {}

    /**
     * Returns a word as the API's {@code of} parameter: an absolute path if the word names a file, even a deleted one,
     * and otherwise the word itself.
     */
    public static String reference(CommandContext cli, String word) {
        Path path = PathArguments.resolveParents(PathArguments.absolute(word));
        boolean isFile = Files.exists(path, NOFOLLOW_LINKS) || word.startsWith("/");
        boolean looksLikeFile = word.contains("/") || word.contains(".");
        return isFile || (looksLikeFile && !isAliasOrId(cli, word)) ? path.toString() : word;
    }

    static Note find(CommandContext cli, String word) {
        return cli.fetch(Call.get("/notes/lookup").with("of", reference(cli, word)), Note.class);
    }

    private static boolean isAliasOrId(CommandContext cli, String word) {
        try {
            return cli.send(Call.get("/notes/lookup").with("of", word)).length > 0;
        } catch (ProblemException e) {
            return false;
        }
    }
}

package dev.strayd.cli.commands;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** How a word of the command line names a note or a file, and how one is shown. */
record NoteLookup(CommandContext cli) {
    static final String HELP = "A file, an alias, or an id or either end of one.";

    /** The end of an id is its random part. */
    static String shortId(Note note) {
        return note.id().substring(note.id().length() - 8);
    }

    /** Waits for the daemon to have read what was saved just now, so that an answer is never behind the disk. */
    static NoteLookup settled(CommandContext cli) {
        cli.api().send(Call.post("/settle"));
        return new NoteLookup(cli);
    }

    /** As the API takes it. A file that was deleted can still be named by its path. */
    String reference(String word) {
        Path path = plain(Argument.Kind.absolute(word));
        boolean looksLikeOne = word.contains("/") || word.contains(".");
        return Files.exists(path, NOFOLLOW_LINKS) || word.startsWith("/") || (looksLikeOne && !isKnown(word))
                ? path.toString()
                : word;
    }

    Note find(String word) {
        return cli.api()
                .request(Call.get("/notes/lookup").with("of", reference(word)), Note.class)
                .value();
    }

    /** Without {@code ..}, which the API refuses, and which only the file system can resolve rightly. */
    static Path plain(Path path) {
        for (Path known = path.getParent(); known != null; known = known.getParent()) {
            try {
                return known.toRealPath()
                        .resolve(path.subpath(known.getNameCount(), path.getNameCount()))
                        .normalize();
            } catch (IOException e) {
                // The part that does not exist is taken as it is written.
            }
        }
        return path;
    }

    /** As with mv, a folder means the same name in it. */
    static Path within(Path given, Note note) {
        return plain(Files.isDirectory(given) ? given.resolve(note.path().getFileName()) : given);
    }

    String name(Note note) {
        return note.alias() == null ? cli.display(note.path()) : note.alias() + " (" + cli.display(note.path()) + ")";
    }

    /** Prints the note after a word for what was done to it. */
    int done(String verb, Reply<Note> reply) {
        cli.show(
                reply,
                note -> cli.terminal()
                        .line(
                                Cell.of(verb + "  "),
                                Style.QUIET.of(shortId(note) + "  "),
                                Cell.of(name(note)),
                                Style.TAG.of(labels(note).isEmpty() ? "" : "  " + labels(note))));
        return Command.OK;
    }

    /** Of a tag or a workspace. Each file is named, since one may be in another project. */
    int rename(String route, String from, Optional<String> to) {
        cli.show(
                cli.api().request(Call.post(route, new Note.Rename(from, to.orElse(null))), Note.Renamed.class),
                done -> {
                    done.writes()
                            .forEach(write -> cli.terminal()
                                    .say("Wrote " + cli.display(write.path()) + " (write " + write.id() + ")."));
                    cli.terminal()
                            .line(to.map(name -> "Renamed " + from + " to " + name + ".")
                                    .orElse("Removed " + from + ". No note is removed."));
                });
        return Command.OK;
    }

    static String labels(Note note) {
        return Stream.concat(
                        note.tags().stream().map(tag -> "#" + tag),
                        note.workspaces().stream().map(workspace -> "@" + workspace))
                .collect(joining(" "));
    }

    private boolean isKnown(String word) {
        try {
            return cli.api().send(Call.get("/notes/lookup").with("of", word)).length > 0;
        } catch (ProblemException e) {
            return false;
        }
    }
}

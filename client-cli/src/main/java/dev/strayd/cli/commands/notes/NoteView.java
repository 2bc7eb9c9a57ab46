package dev.strayd.cli.commands.notes;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Note;
import java.util.ArrayList;
import java.util.Optional;

/** Prints notes, and what a command did to them. */
public final class NoteView {
    private NoteView() {}

    /** Returns the last eight characters of a note's id, which are its random part. */
    public static String shortId(Note note) {
        return note.id().substring(note.id().length() - 8);
    }

    static String name(CommandContext cli, Note note) {
        return note.alias() == null ? cli.display(note.path()) : note.alias() + " (" + cli.display(note.path()) + ")";
    }

    /** Returns a note's tags and workspaces as {@code #tag @workspace}. */
    static String labels(Note note) {
        var labels = new ArrayList<String>();
        note.tags().forEach(tag -> labels.add("#" + tag));
        note.workspaces().forEach(workspace -> labels.add("@" + workspace));
        return String.join(" ", labels);
    }

    /** Prints a note after a verb that says what was done to it, such as "moved". */
    public static void showOutcome(CommandContext cli, String verb, Reply<Note> reply) {
        cli.show(reply, note -> {
            Cell labels = Style.TAG.of(labels(note).isEmpty() ? "" : "  " + labels(note));
            cli.line(Cell.of(verb + "  "), Style.QUIET.of(shortId(note) + "  "), Cell.of(name(cli, note)), labels);
        });
    }

    /**
     * Renames a tag or a workspace on every note, or removes it if {@code to} is empty. Names each file that was
     * written, since a file may be in another project.
     */
    static void rename(CommandContext cli, String route, String from, Optional<String> to) {
        cli.show(Call.post(route, new Note.Rename(from, to.orElse(null))), Note.Renamed.class, done -> {
            done.writes()
                    .forEach(write -> cli.say("Wrote " + cli.display(write.path()) + " (write " + write.id() + ")."));
            cli.line(to.map(name -> "Renamed " + from + " to " + name + ".")
                    .orElse("Removed " + from + ". No note is removed."));
        });
    }
}

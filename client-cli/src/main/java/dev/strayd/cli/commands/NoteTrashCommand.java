package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Note;
import java.util.List;

final class NoteTrashCommand extends Command {
    NoteTrashCommand() {
        super(
                "trash",
                "List, restore or destroy the notes that were removed in the last 7 days.",
                "strayctl note trash",
                "strayctl note trash restore plan.md");
        addSubcommands(
                listAlias("List what can be restored, the newest first.", "note trash"),
                new NoteTrashRestoreCommand(),
                new NoteTrashEmptyCommand());
    }

    @Override
    public int run(CommandContext cli) {
        NoteLookup names = NoteLookup.settled(cli);
        cli.showTable(
                cli.api().requestList(Call.get("/notes/trash"), Note.class),
                "No note is in the trash.",
                note -> List.of(
                        Style.QUIET.of(NoteLookup.shortId(note)),
                        Cell.of(cli.ago(requireNonNull(note.deletedAt()))),
                        Cell.of(names.name(note)),
                        Style.TAG.of(NoteLookup.labels(note))),
                "ID",
                "REMOVED",
                "NOTE",
                "");
        return OK;
    }

    private static final class NoteTrashRestoreCommand extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteLookup.HELP));

        NoteTrashRestoreCommand() {
            super(
                    "restore",
                    "Bring a note back with its id, labels and history.",
                    "strayctl note trash restore plan.md");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup names = NoteLookup.settled(cli);
            return names.done(
                    "restored",
                    cli.api()
                            .request(
                                    Call.post("/notes/" + names.find(word.get()).id() + "/restore"), Note.class));
        }
    }

    private static final class NoteTrashEmptyCommand extends Command {
        private final Argument<String> older = declare(Argument.option(
                Argument.Kind.text(), "TIME", "Only what was removed longer ago, such as 2d.", "--older"));
        private final Argument<Boolean> yes =
                declare(Argument.flag("Do not ask. Only a terminal is ever asked.", "-y", "--yes"));

        NoteTrashEmptyCommand() {
            super(
                    "empty",
                    "Destroy the notes in the trash, with their history.",
                    "strayctl note trash empty --older 2d");
        }

        @Override
        public int run(CommandContext cli) {
            return new EmptyTrashPrompt(
                            "/notes/trash/empty", "note", older.given().orElse(null))
                    .run(cli, yes.get(), cli.terminal()::line);
        }
    }
}

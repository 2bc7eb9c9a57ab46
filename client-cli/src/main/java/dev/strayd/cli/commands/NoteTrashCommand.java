package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.spec.Note;
import java.util.List;

final class NoteTrashCommand extends Command {
    NoteTrashCommand() {
        super(
                "trash",
                "List, restore or destroy the notes that were removed in the last 7 days.",
                "strayctl note trash",
                "strayctl note trash restore plan.md");
        offer(listAlias("List what can be restored, the newest first.", "note trash"), new Restore(), new Empty());
    }

    @Override
    public int run(Session session) {
        NoteNames names = NoteNames.settled(session);
        session.showTable(
                session.api().list(Call.get("/notes/trash"), Note.class),
                "No note is in the trash.",
                note -> List.of(
                        Tone.QUIET.of(NoteNames.shortId(note)),
                        Cell.of(session.ago(requireNonNull(note.deletedAt()))),
                        Cell.of(names.name(note)),
                        Tone.TAG.of(NoteNames.labels(note))),
                "ID",
                "REMOVED",
                "NOTE",
                "");
        return OK;
    }

    private static final class Restore extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteNames.HELP));

        Restore() {
            super(
                    "restore",
                    "Bring a note back with its id, labels and history.",
                    "strayctl note trash restore plan.md");
        }

        @Override
        public int run(Session session) {
            NoteNames names = NoteNames.settled(session);
            return names.done(
                    "restored",
                    session.api()
                            .one(Call.post("/notes/" + names.note(word.get()).id() + "/restore"), Note.class));
        }
    }

    private static final class Empty extends Command {
        private final Argument<String> older = declare(Argument.option(
                Argument.Kind.text(), "TIME", "Only what was removed longer ago, such as 2d.", "--older"));
        private final Argument<Boolean> yes =
                declare(Argument.flag("Do not ask. Only a terminal is ever asked.", "-y", "--yes"));

        Empty() {
            super(
                    "empty",
                    "Destroy the notes in the trash, with their history.",
                    "strayctl note trash empty --older 2d");
        }

        @Override
        public int run(Session session) {
            return new TrashEmptying("/notes/trash/empty", "note", older.given().orElse(null))
                    .run(session, yes.get(), session.terminal()::line);
        }
    }
}

package dev.strayd.cli.commands.notes;

import static java.util.Objects.requireNonNull;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.EmptyTrashPrompt;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Note;

/** {@code strayctl note trash} lists, restores and destroys removed notes. */
final class NoteTrashCommand extends Command {
    NoteTrashCommand() {
        super("trash", "List, restore or destroy the notes that were removed in the last 7 days.");
        examples("strayctl note trash", "strayctl note trash restore plan.md");
        addAction("list", "List what can be restored, the newest first.", "strayctl note trash list --json", this::run);
        addSubcommands(new NoteTrashRestoreCommand(), new NoteTrashEmptyCommand());
    }

    @Override
    public void run(CommandContext cli) {
        cli.settle();
        cli.showTable(Call.get("/notes/trash"), Note.class, "No note is in the trash.", (note, row) -> {
            row.add("ID", Style.QUIET.of(NoteView.shortId(note)));
            row.add("REMOVED", cli.ago(requireNonNull(note.deletedAt())));
            row.add("NOTE", NoteView.name(cli, note));
            row.add("", Style.TAG.of(NoteView.labels(note)));
        });
    }

    private static final class NoteTrashRestoreCommand extends Command {
        private final Argument<String> word = required(TEXT, "NOTE", NoteLookup.HELP);

        NoteTrashRestoreCommand() {
            super("restore", "Bring a note back with its id, labels and history.");
            examples("strayctl note trash restore plan.md");
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            Call call = Call.post("/notes/" + NoteLookup.find(cli, word.get()).id() + "/restore");
            NoteView.showOutcome(cli, "restored", cli.request(call, Note.class));
        }
    }

    private static final class NoteTrashEmptyCommand extends Command {
        private final EmptyTrashPrompt prompt = new EmptyTrashPrompt(this, "/notes/trash/empty", "note");

        NoteTrashEmptyCommand() {
            super("empty", "Destroy the notes in the trash, with their history.");
            examples("strayctl note trash empty --older 2d");
        }

        @Override
        public void run(CommandContext cli) {
            prompt.run(cli, cli::line);
        }
    }
}

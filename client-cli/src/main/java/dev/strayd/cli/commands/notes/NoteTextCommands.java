package dev.strayd.cli.commands.notes;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.Command.Argument;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Revision;

/** The subcommands of {@code note} that work on a file's text and history. They accept instruction files too. */
final class NoteTextCommands {
    private NoteTextCommands() {}

    private abstract static class NoteTextSubcommand extends Command {
        private final Argument<String> word = required(TEXT, "NOTE", NoteLookup.HELP);

        NoteTextSubcommand(String name, String summary) {
            super(name, summary);
        }

        final String reference(CommandContext cli) {
            cli.settle();
            return NoteLookup.reference(cli, word.get());
        }
    }

    static final class NoteShowCommand extends NoteTextSubcommand {
        private final Argument<Long> version = optional(NUMBER, "VERSION", "An earlier one, from `note history`.");
        private final Argument<Boolean> html = flag("As HTML that is safe to put in a page.", "--html");

        NoteShowCommand() {
            super("show", "Print a note, or a version of it.");
            examples("strayctl note show plan.md 3");
        }

        @Override
        public void run(CommandContext cli) {
            if (html.get() && version.isGiven()) {
                throw usageError("--html is for the current text only");
            }
            Call call = Call.get(html.get() ? "/preview" : "/content")
                    .with("of", reference(cli))
                    .with("version", version.orNull());
            if (html.get()) {
                cli.show(call, Revision.Preview.class, preview -> cli.text(preview.html()));
            } else {
                cli.show(call, Revision.Content.class, text -> cli.text(text.content()));
            }
        }
    }

    static final class NoteEditCommand extends NoteTextSubcommand {
        private final Argument<Long> version = required(NUMBER, "VERSION", "The one that the new text started from.");

        NoteEditCommand() {
            super("edit", "Replace a note's text by standard input, unless it has changed meanwhile.");
            details("That is for scripts. By hand, just edit the file.");
            examples("sed s/old/new/ plan.md | strayctl note edit plan.md 3");
        }

        @Override
        public void run(CommandContext cli) {
            var request = new Revision.Edit(reference(cli), cli.readInput(), number(version));
            if (request.content().isEmpty()) {
                throw ProblemException.badInput(
                        "no_input",
                        "standard input is empty, as after a command that failed",
                        "Nothing was changed. To blank the note, give an empty line.");
            }
            Reply<Revision.Content> reply = cli.request(Call.post("/content", request), Revision.Content.class);
            cli.show(reply, text -> cli.line(cli.display(text.path()) + " is at version " + text.version() + "."));
        }
    }

    static final class NoteHistoryCommand extends NoteTextSubcommand {
        NoteHistoryCommand() {
            super("history", "List the versions of a note or an instruction file, the newest first.");
            examples("strayctl note history AGENTS.md");
        }

        @Override
        public void run(CommandContext cli) {
            cli.showTable(Call.get("/history").with("of", reference(cli)), Revision.class, "", (revision, row) -> {
                row.add("VERSION", Cell.rightAligned(Integer.toString(revision.version())));
                row.add("SEEN", cli.ago(revision.time()));
                row.add("SIZE", Cell.rightAligned(Formatting.size(revision.size())));
                row.add("", Style.QUIET.of(revision.device() == null ? "" : "from " + revision.device()));
            });
        }
    }

    static final class NoteDiffCommand extends NoteTextSubcommand {
        private final Argument<Long> from = optional(NUMBER, "FROM", "The one before the newest if none.");
        private final Argument<Long> to = optional(NUMBER, "TO", "The newest if none.");

        NoteDiffCommand() {
            super("diff", "Show what changed between two versions.");
            examples("strayctl note diff AGENTS.md", "strayctl note diff plan.md 2 5");
        }

        @Override
        public void run(CommandContext cli) {
            Call call = Call.get("/history/diff")
                    .with("of", reference(cli))
                    .with("from", from.orNull())
                    .with("to", to.orNull());
            cli.show(call, Revision.Comparison.class, changes -> {
                cli.diff(changes.diff());
                cli.say(Formatting.count(changes.added(), "line") + " added and " + changes.removed()
                        + " removed, from version " + changes.from() + " to " + changes.to() + ".");
            });
        }
    }

    static final class NoteRestoreCommand extends NoteTextSubcommand {
        private final Argument<Long> version =
                optional(NUMBER, "VERSION", "From `note history`; the newest if none, as for a deleted file.");

        NoteRestoreCommand() {
            super("restore", "Put an earlier version back, as a new one. What is there now stays in the history.");
            examples("strayctl note restore AGENTS.md 4");
        }

        @Override
        public void run(CommandContext cli) {
            String reference = reference(cli);
            Call history = Call.get("/history").with("of", reference);
            int wanted = version.isGiven()
                    ? number(version)
                    : cli.fetchList(history, Revision.class).get(0).version();
            Call restore = Call.post("/history/restore", new Revision.Restore(reference, wanted));
            cli.showLine(restore, Revision.Content.class, text -> {
                String restored = " is as it was at version " + wanted + ", now version " + text.version() + ".";
                return cli.display(text.path()) + (text.write() == null ? " holds that text already." : restored);
            });
        }
    }

    private static int number(Argument<Long> version) {
        return (int) Math.min(version.get(), Integer.MAX_VALUE);
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Revision;
import java.util.List;

/** The subcommands of {@code note} that work on a text and its history, which instruction files have too. */
final class NoteTextCommands {
    private NoteTextCommands() {}

    private abstract static class NoteTextSubcommand extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteLookup.HELP));

        NoteTextSubcommand(String name, String description, String... examples) {
            super(name, description, examples);
        }

        final String subject(CommandContext cli) {
            return NoteLookup.settled(cli).reference(word.get());
        }
    }

    static final class NoteShowCommand extends NoteTextSubcommand {
        private final Argument<Long> version = declare(
                Argument.single(Argument.Kind.number(), 1, false, "VERSION", "An earlier one, from `note history`."));
        private final Argument<Boolean> html =
                declare(Argument.flag("As HTML that is safe to put in a page.", "--html"));

        NoteShowCommand() {
            super("show", "Print a note, or a version of it.", "strayctl note show plan.md 3");
        }

        @Override
        public int run(CommandContext cli) {
            if (html.get() && version.given().isPresent()) {
                throw usageError("--html is for the current text only");
            }
            Call call = Call.get(html.get() ? "/preview" : "/content")
                    .with("of", subject(cli))
                    .with("version", version.given().orElse(null));
            if (html.get()) {
                cli.show(
                        cli.api().request(call, Revision.Preview.class),
                        preview -> cli.terminal().text(preview.html()));
            } else {
                cli.show(
                        cli.api().request(call, Revision.Content.class),
                        text -> cli.terminal().text(text.content()));
            }
            return OK;
        }
    }

    static final class NoteEditCommand extends NoteTextSubcommand {
        private final Argument<Long> version = declare(
                Argument.single(Argument.Kind.number(), 1, true, "VERSION", "The one that the new text started from."));

        NoteEditCommand() {
            super(
                    "edit",
                    "Replace a note's text by standard input, unless it has changed meanwhile.\nThat is for scripts. By hand, just edit the file.",
                    "sed s/old/new/ plan.md | strayctl note edit plan.md 3");
        }

        @Override
        public int run(CommandContext cli) {
            var request = new Revision.Edit(subject(cli), cli.terminal().readInput(), number(version));
            if (request.content().isEmpty()) {
                throw ProblemException.badInput(
                        "no_input",
                        "standard input is empty, as after a command that failed",
                        "Nothing was changed. To blank the note, give an empty line.");
            }
            cli.show(
                    cli.api().request(Call.post("/content", request), Revision.Content.class),
                    text -> cli.terminal().line(cli.display(text.path()) + " is at version " + text.version() + "."));
            return OK;
        }
    }

    static final class NoteHistoryCommand extends NoteTextSubcommand {
        NoteHistoryCommand() {
            super(
                    "history",
                    "List the versions of a note or an instruction file, the newest first.",
                    "strayctl note history AGENTS.md");
        }

        @Override
        public int run(CommandContext cli) {
            cli.showTable(
                    cli.api().requestList(Call.get("/history").with("of", subject(cli)), Revision.class),
                    "",
                    one -> List.of(
                            Cell.number(Integer.toString(one.version())),
                            Cell.of(cli.ago(one.time())),
                            Cell.number(Formatting.size(one.size())),
                            Style.QUIET.of(one.device() == null ? "" : "from " + one.device())),
                    "VERSION",
                    "SEEN",
                    "SIZE",
                    "");
            return OK;
        }
    }

    static final class NoteDiffCommand extends NoteTextSubcommand {
        private final Argument<Long> from = declare(
                Argument.single(Argument.Kind.number(), 1, false, "FROM", "The one before the newest if none."));
        private final Argument<Long> to =
                declare(Argument.single(Argument.Kind.number(), 2, false, "TO", "The newest if none."));

        NoteDiffCommand() {
            super(
                    "diff",
                    "Show what changed between two versions.",
                    "strayctl note diff AGENTS.md",
                    "strayctl note diff plan.md 2 5");
        }

        @Override
        public int run(CommandContext cli) {
            Call call = Call.get("/history/diff")
                    .with("of", subject(cli))
                    .with("from", from.given().orElse(null))
                    .with("to", to.given().orElse(null));
            cli.show(cli.api().request(call, Revision.Comparison.class), changes -> {
                cli.terminal().diff(changes.diff());
                cli.terminal()
                        .say(Formatting.count(changes.added(), "line") + " added and " + changes.removed()
                                + " removed, from version " + changes.from() + " to " + changes.to() + ".");
            });
            return OK;
        }
    }

    static final class NoteRestoreCommand extends NoteTextSubcommand {
        private final Argument<Long> version = declare(Argument.single(
                Argument.Kind.number(),
                1,
                false,
                "VERSION",
                "From `note history`; the newest if none, as for a deleted file."));

        NoteRestoreCommand() {
            super(
                    "restore",
                    "Put an earlier version back, as a new one. What is there now stays in the history.",
                    "strayctl note restore AGENTS.md 4");
        }

        @Override
        public int run(CommandContext cli) {
            String subject = subject(cli);
            int wanted = version.given().isPresent()
                    ? number(version)
                    : cli.api()
                            .requestList(Call.get("/history").with("of", subject), Revision.class)
                            .value()
                            .get(0)
                            .version();
            cli.show(
                    cli.api()
                            .request(
                                    Call.post("/history/restore", new Revision.Restore(subject, wanted)),
                                    Revision.Content.class),
                    text -> cli.terminal()
                            .line(cli.display(text.path())
                                    + (text.write() == null
                                            ? " holds that text already."
                                            : " is as it was at version " + wanted + ", now version " + text.version()
                                                    + ".")));
            return OK;
        }
    }

    private static int number(Argument<Long> version) {
        return (int) Math.min(version.get(), Integer.MAX_VALUE);
    }
}

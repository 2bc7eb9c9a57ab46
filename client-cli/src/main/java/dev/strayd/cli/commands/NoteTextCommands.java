package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Revision;
import java.util.List;

/** The subcommands of {@code note} that work on a text and its history, which instruction files have too. */
final class NoteTextCommands {
    private NoteTextCommands() {}

    private abstract static class OnText extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteNames.HELP));

        OnText(String name, String description, String... examples) {
            super(name, description, examples);
        }

        final String subject(Session session) {
            return NoteNames.settled(session).of(word.get());
        }
    }

    static final class Show extends OnText {
        private final Argument<Long> version = declare(
                Argument.single(Argument.Kind.number(), 1, false, "VERSION", "An earlier one, from `note history`."));
        private final Argument<Boolean> html =
                declare(Argument.flag("As HTML that is safe to put in a page.", "--html"));

        Show() {
            super("show", "Print a note, or a version of it.", "strayctl note show plan.md 3");
        }

        @Override
        public int run(Session session) {
            if (html.get() && version.given().isPresent()) {
                throw misuse("--html is for the current text only");
            }
            Call call = Call.get(html.get() ? "/preview" : "/content")
                    .with("of", subject(session))
                    .with("version", version.given().orElse(null));
            if (html.get()) {
                session.show(
                        session.api().one(call, Revision.Preview.class),
                        preview -> session.terminal().text(preview.html()));
            } else {
                session.show(
                        session.api().one(call, Revision.Content.class),
                        text -> session.terminal().text(text.content()));
            }
            return OK;
        }
    }

    static final class Edit extends OnText {
        private final Argument<Long> version = declare(
                Argument.single(Argument.Kind.number(), 1, true, "VERSION", "The one that the new text started from."));

        Edit() {
            super(
                    "edit",
                    "Replace a note's text by standard input, unless it has changed meanwhile.\nThat is for scripts. By hand, just edit the file.",
                    "sed s/old/new/ plan.md | strayctl note edit plan.md 3");
        }

        @Override
        public int run(Session session) {
            var request = new Revision.Edit(subject(session), session.terminal().input(), number(version));
            if (request.content().isEmpty()) {
                throw ProblemException.badInput(
                        "no_input",
                        "standard input is empty, as after a command that failed",
                        "Nothing was changed. To blank the note, give an empty line.");
            }
            session.show(
                    session.api().one(Call.post("/content", request), Revision.Content.class),
                    text -> session.terminal()
                            .line(session.name(text.path()) + " is at version " + text.version() + "."));
            return OK;
        }
    }

    static final class History extends OnText {
        History() {
            super(
                    "history",
                    "List the versions of a note or an instruction file, the newest first.",
                    "strayctl note history AGENTS.md");
        }

        @Override
        public int run(Session session) {
            session.showTable(
                    session.api().list(Call.get("/history").with("of", subject(session)), Revision.class),
                    "",
                    one -> List.of(
                            Cell.number(Integer.toString(one.version())),
                            Cell.of(session.ago(one.time())),
                            Cell.number(Words.size(one.size())),
                            Tone.QUIET.of(one.device() == null ? "" : "from " + one.device())),
                    "VERSION",
                    "SEEN",
                    "SIZE",
                    "");
            return OK;
        }
    }

    static final class Compare extends OnText {
        private final Argument<Long> from = declare(
                Argument.single(Argument.Kind.number(), 1, false, "FROM", "The one before the newest if none."));
        private final Argument<Long> to =
                declare(Argument.single(Argument.Kind.number(), 2, false, "TO", "The newest if none."));

        Compare() {
            super(
                    "diff",
                    "Show what changed between two versions.",
                    "strayctl note diff AGENTS.md",
                    "strayctl note diff plan.md 2 5");
        }

        @Override
        public int run(Session session) {
            Call call = Call.get("/history/diff")
                    .with("of", subject(session))
                    .with("from", from.given().orElse(null))
                    .with("to", to.given().orElse(null));
            session.show(session.api().one(call, Revision.Comparison.class), changes -> {
                session.terminal().diff(changes.diff());
                session.terminal()
                        .say(Words.count(changes.added(), "line") + " added and " + changes.removed()
                                + " removed, from version " + changes.from() + " to " + changes.to() + ".");
            });
            return OK;
        }
    }

    static final class Restore extends OnText {
        private final Argument<Long> version = declare(Argument.single(
                Argument.Kind.number(),
                1,
                false,
                "VERSION",
                "From `note history`; the newest if none, as for a deleted file."));

        Restore() {
            super(
                    "restore",
                    "Put an earlier version back, as a new one. What is there now stays in the history.",
                    "strayctl note restore AGENTS.md 4");
        }

        @Override
        public int run(Session session) {
            String subject = subject(session);
            int wanted = version.given().isPresent()
                    ? number(version)
                    : session.api()
                            .list(Call.get("/history").with("of", subject), Revision.class)
                            .value()
                            .get(0)
                            .version();
            session.show(
                    session.api()
                            .one(
                                    Call.post("/history/restore", new Revision.Restore(subject, wanted)),
                                    Revision.Content.class),
                    text -> session.terminal()
                            .line(session.name(text.path())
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

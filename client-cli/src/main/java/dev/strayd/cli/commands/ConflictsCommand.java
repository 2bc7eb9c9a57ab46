package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

final class ConflictsCommand extends Command {
    private static final String HELP = "An id from the list, or the file.";

    ConflictsCommand() {
        super(
                "conflicts",
                "List and resolve texts that changed on two devices in the same place.\nThat includes the copies that Dropbox, iCloud and Syncthing leave.",
                "strayctl conflicts",
                "strayctl conflicts resolve plan.md --edit");
        offer(listAlias("List them."), new Show(), new Resolve());
    }

    @Override
    public int run(Session session) {
        session.showTable(
                all(session),
                "No conflicts.",
                conflict -> List.of(
                        Tone.QUIET.of(conflict.id()),
                        Cell.of(session.name(conflict.path())),
                        Cell.of(conflict.from()),
                        Cell.of(session.ago(conflict.since()))),
                "ID",
                "FILE",
                "FROM",
                "SINCE");
        return OK;
    }

    private static Reply<List<Conflict>> all(Session session) {
        NoteNames.settled(session);
        return session.api().list(Call.get("/conflicts"), Conflict.class);
    }

    private static Reply<Conflict.Detail> detail(Session session, String word) {
        Path path = NoteNames.plain(Argument.Kind.absolute(word));
        List<Conflict> meant = all(session).value().stream()
                .filter(one -> one.id().equals(word)
                        || word.equals(one.note())
                        || path.equals(one.path())
                        || path.equals(one.copy()))
                .toList();
        if (meant.size() != 1) {
            throw meant.isEmpty()
                    ? ProblemException.notFound(
                            "no_such_conflict",
                            "there is no conflict '" + word + "'",
                            "`strayctl conflicts` lists them.")
                    : ProblemException.badInput(
                            "ambiguous",
                            word + " has " + meant.size() + " conflicts",
                            "Give an id from `strayctl conflicts`.");
        }
        return session.api().one(Call.get("/conflicts/" + meant.get(0).id()), Conflict.Detail.class);
    }

    private static final class Show extends Command {
        private final Argument<String> word = declare(Argument.single(Argument.Kind.text(), 0, true, "CONFLICT", HELP));
        private final Argument<Boolean> draft =
                declare(Argument.flag("Print the merge with markers, and not a diff.", "--draft"));

        Show() {
            super("show", "Show how the other side differs from this one.", "strayctl conflicts show plan.md");
        }

        @Override
        public int run(Session session) {
            session.show(detail(session, word.get()), detail -> {
                if (draft.get()) {
                    session.terminal().text(detail.draft());
                } else {
                    session.terminal().diff(detail.diff());
                }
            });
            return OK;
        }
    }

    private static final class Resolve extends Command {
        private final Argument<String> word = declare(Argument.single(Argument.Kind.text(), 0, true, "CONFLICT", HELP));
        private final Argument<Boolean> local = declare(Argument.flag("Keep the file as it is now.", "--local"));
        private final Argument<Boolean> remote = declare(Argument.flag("Take the other side's text.", "--remote"));
        private final Argument<Boolean> edit = declare(Argument.flag("Merge the two in your editor.", "--edit"));
        private final Argument<String> merged = declare(
                Argument.option(Argument.Kind.text(), "FILE", "Take this text; - for standard input.", "--merged"));

        Resolve() {
            super(
                    "resolve",
                    "End a conflict. The text that you do not keep stays in the history, or the log.",
                    "strayctl conflicts resolve plan.md --remote",
                    "strayctl conflicts resolve plan.md --edit");
        }

        @Override
        public int run(Session session) {
            if (Stream.of(local.get(), remote.get(), edit.get(), merged.given().isPresent())
                            .filter(given -> given)
                            .count()
                    != 1) {
                throw misuse("give one of --local, --remote, --edit and --merged");
            }
            Conflict.Detail detail = detail(session, word.get()).value();
            Optional<Path> draft =
                    edit.get() ? Optional.of(new Editor(session).edit(detail.draft())) : Optional.empty();
            try {
                String content = draft.map(Resolve::read)
                        .or(() -> merged.given()
                                .map(name -> name.equals("-")
                                        ? session.terminal().input()
                                        : read(Argument.Kind.absolute(name))))
                        .orElse(null);
                var request = new Conflict.Resolve(
                        local.get() ? Conflict.Side.LOCAL : remote.get() ? Conflict.Side.REMOTE : Conflict.Side.MERGED,
                        content,
                        detail.digest());
                session.show(
                        session.api()
                                .one(
                                        Call.post(
                                                "/conflicts/"
                                                        + detail.conflict().id() + "/resolve",
                                                request),
                                        Conflict.class),
                        done -> session.terminal()
                                .line(session.name(done.path()) + " holds the " + Names.of(request.keep()) + " text."
                                        + (done.copy() == null
                                                ? ""
                                                : " The copy is deleted; `strayctl undo` brings it back.")));
                draft.ifPresent(used -> used.toFile().delete());
                return OK;
            } finally {
                draft.filter(Files::exists)
                        .ifPresent(kept -> session.terminal()
                                .say("Your text is kept: give it with --merged " + Words.shellWord(kept.toString())
                                        + "."));
            }
        }

        private static String read(Path file) {
            try {
                return Files.readString(file).replaceFirst("^\uFEFF", "");
            } catch (IOException e) {
                throw ProblemException.badInput(
                        "not_text", file + " cannot be read as UTF-8 text", "Nothing was changed.");
            }
        }
    }
}

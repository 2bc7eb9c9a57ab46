package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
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
        addSubcommands(listAlias("List them."), new ConflictsShowCommand(), new ConflictsResolveCommand());
    }

    @Override
    public int run(CommandContext cli) {
        cli.showTable(
                all(cli),
                "No conflicts.",
                conflict -> List.of(
                        Style.QUIET.of(conflict.id()),
                        Cell.of(cli.display(conflict.path())),
                        Cell.of(conflict.from()),
                        Cell.of(cli.ago(conflict.since()))),
                "ID",
                "FILE",
                "FROM",
                "SINCE");
        return OK;
    }

    private static Reply<List<Conflict>> all(CommandContext cli) {
        NoteLookup.settled(cli);
        return cli.api().requestList(Call.get("/conflicts"), Conflict.class);
    }

    private static Reply<Conflict.Detail> detail(CommandContext cli, String word) {
        Path path = NoteLookup.plain(Argument.Kind.absolute(word));
        List<Conflict> meant = all(cli).value().stream()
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
        return cli.api().request(Call.get("/conflicts/" + meant.get(0).id()), Conflict.Detail.class);
    }

    private static final class ConflictsShowCommand extends Command {
        private final Argument<String> word = declare(Argument.single(Argument.Kind.text(), 0, true, "CONFLICT", HELP));
        private final Argument<Boolean> draft =
                declare(Argument.flag("Print the merge with markers, and not a diff.", "--draft"));

        ConflictsShowCommand() {
            super("show", "Show how the other side differs from this one.", "strayctl conflicts show plan.md");
        }

        @Override
        public int run(CommandContext cli) {
            cli.show(detail(cli, word.get()), detail -> {
                if (draft.get()) {
                    cli.terminal().text(detail.draft());
                } else {
                    cli.terminal().diff(detail.diff());
                }
            });
            return OK;
        }
    }

    private static final class ConflictsResolveCommand extends Command {
        private final Argument<String> word = declare(Argument.single(Argument.Kind.text(), 0, true, "CONFLICT", HELP));
        private final Argument<Boolean> local = declare(Argument.flag("Keep the file as it is now.", "--local"));
        private final Argument<Boolean> remote = declare(Argument.flag("Take the other side's text.", "--remote"));
        private final Argument<Boolean> edit = declare(Argument.flag("Merge the two in your editor.", "--edit"));
        private final Argument<String> merged = declare(
                Argument.option(Argument.Kind.text(), "FILE", "Take this text; - for standard input.", "--merged"));

        ConflictsResolveCommand() {
            super(
                    "resolve",
                    "End a conflict. The text that you do not keep stays in the history, or the log.",
                    "strayctl conflicts resolve plan.md --remote",
                    "strayctl conflicts resolve plan.md --edit");
        }

        @Override
        public int run(CommandContext cli) {
            if (Stream.of(local.get(), remote.get(), edit.get(), merged.given().isPresent())
                            .filter(given -> given)
                            .count()
                    != 1) {
                throw usageError("give one of --local, --remote, --edit and --merged");
            }
            Conflict.Detail detail = detail(cli, word.get()).value();
            Optional<Path> draft =
                    edit.get() ? Optional.of(new DraftEditor(cli).edit(detail.draft())) : Optional.empty();
            try {
                String content = draft.map(ConflictsResolveCommand::read)
                        .or(() -> merged.given()
                                .map(name -> name.equals("-")
                                        ? cli.terminal().readInput()
                                        : read(Argument.Kind.absolute(name))))
                        .orElse(null);
                var request = new Conflict.Resolve(
                        local.get() ? Conflict.Side.LOCAL : remote.get() ? Conflict.Side.REMOTE : Conflict.Side.MERGED,
                        content,
                        detail.digest());
                cli.show(
                        cli.api()
                                .request(
                                        Call.post(
                                                "/conflicts/"
                                                        + detail.conflict().id() + "/resolve",
                                                request),
                                        Conflict.class),
                        done -> cli.terminal()
                                .line(cli.display(done.path()) + " holds the " + Names.of(request.keep()) + " text."
                                        + (done.copy() == null
                                                ? ""
                                                : " The copy is deleted; `strayctl undo` brings it back.")));
                draft.ifPresent(used -> used.toFile().delete());
                return OK;
            } finally {
                draft.filter(Files::exists)
                        .ifPresent(kept -> cli.terminal()
                                .say("Your text is kept: give it with --merged " + Formatting.shellWord(kept.toString())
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

package dev.strayd.cli.commands.sync;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.DraftEditor;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code strayctl conflicts} lists, shows and resolves files that changed on two devices in the same place. */
final class ConflictsCommand extends Command {
    private static final String HELP = "An id from the list, or the file.";

    ConflictsCommand() {
        super("conflicts", "List and resolve texts that changed on two devices in the same place.");
        details("That includes the copies that Dropbox, iCloud and Syncthing leave.");
        examples("strayctl conflicts", "strayctl conflicts resolve plan.md --edit");
        addListAlias("List them.");
        addSubcommands(new ConflictsShowCommand(), new ConflictsResolveCommand());
    }

    @Override
    public void run(CommandContext cli) {
        cli.settle();
        cli.showTable(Call.get("/conflicts"), Conflict.class, "No conflicts.", (conflict, row) -> {
            row.add("ID", Style.QUIET.of(conflict.id()));
            row.add("FILE", cli.display(conflict.path()));
            row.add("FROM", conflict.from());
            row.add("SINCE", cli.ago(conflict.since()));
        });
    }

    /** Fetches the one conflict that a word names: by the conflict's id, its note's id, its file or its copy. */
    private static Reply<Conflict.Detail> detail(CommandContext cli, String word) {
        Path path = PathArguments.resolveParents(PathArguments.absolute(word));
        cli.settle();
        List<Conflict> named = cli.fetchList(Call.get("/conflicts"), Conflict.class).stream()
                .filter(conflict -> isNamed(conflict, word, path))
                .toList();
        if (named.isEmpty()) {
            throw ProblemException.notFound(
                    "no_such_conflict", "there is no conflict '" + word + "'", "`strayctl conflicts` lists them.");
        }
        if (named.size() > 1) {
            throw ProblemException.badInput(
                    "ambiguous", word + " has " + named.size() + " conflicts", "Give an id from `strayctl conflicts`.");
        }
        return cli.request(Call.get("/conflicts/" + named.get(0).id()), Conflict.Detail.class);
    }

    private static boolean isNamed(Conflict conflict, String word, Path path) {
        boolean byId = word.equals(conflict.id()) || word.equals(conflict.note());
        return byId || path.equals(conflict.path()) || path.equals(conflict.copy());
    }

    private static final class ConflictsShowCommand extends Command {
        private final Argument<String> word = required(TEXT, "CONFLICT", HELP);
        private final Argument<Boolean> draft = flag("Print the merge with markers, and not a diff.", "--draft");

        ConflictsShowCommand() {
            super("show", "Show how the other side differs from this one.");
            examples("strayctl conflicts show plan.md");
        }

        @Override
        public void run(CommandContext cli) {
            cli.show(detail(cli, word.get()), detail -> {
                if (draft.get()) {
                    cli.text(detail.draft());
                } else {
                    cli.diff(detail.diff());
                }
            });
        }
    }

    private static final class ConflictsResolveCommand extends Command {
        private final Argument<String> word = required(TEXT, "CONFLICT", HELP);
        private final Argument<Boolean> local = flag("Keep the file as it is now.", "--local");
        private final Argument<Boolean> remote = flag("Take the other side's text.", "--remote");
        private final Argument<Boolean> edit = flag("Merge the two in your editor.", "--edit");
        private final Argument<String> merged =
                option(TEXT, "FILE", "Take this text; - for standard input.", "--merged");

        ConflictsResolveCommand() {
            super("resolve", "End a conflict. The text that you do not keep stays in the history, or the log.");
            examples("strayctl conflicts resolve plan.md --remote", "strayctl conflicts resolve plan.md --edit");
        }

        @Override
        public void run(CommandContext cli) {
            if (countTrue(local.get(), remote.get(), edit.get(), merged.isGiven()) != 1) {
                throw usageError("give one of --local, --remote, --edit and --merged");
            }
            Conflict.Detail detail = detail(cli, word.get()).value();
            Optional<Path> draft = edit.get() ? Optional.of(DraftEditor.edit(cli, detail.draft())) : Optional.empty();
            try {
                Conflict.Side side =
                        local.get() ? Conflict.Side.LOCAL : remote.get() ? Conflict.Side.REMOTE : Conflict.Side.MERGED;
                var request = new Conflict.Resolve(
                        side, draft.isPresent() ? read(draft.get()) : mergedText(cli), detail.digest());
                Call call = Call.post("/conflicts/" + detail.conflict().id() + "/resolve", request);
                cli.showLine(call, Conflict.class, resolved -> {
                    String copy =
                            resolved.copy() == null ? "" : " The copy is deleted; `strayctl undo` brings it back.";
                    return cli.display(resolved.path()) + " holds the " + Names.of(side) + " text." + copy;
                });
                draft.ifPresent(used -> used.toFile().delete());
            } finally {
                DraftEditor.keptName(draft)
                        .ifPresent(name -> cli.say("Your text is kept: give it with --merged " + name + "."));
            }
        }

        private @Nullable String mergedText(CommandContext cli) {
            if (!merged.isGiven()) {
                return null;
            }
            return merged.get().equals("-") ? cli.readInput() : read(PathArguments.absolute(merged.get()));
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

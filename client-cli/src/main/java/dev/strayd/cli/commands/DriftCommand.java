package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;

final class DriftCommand extends Command {
    DriftCommand() {
        super("drift", """
                List and resolve edits to files that strayd writes.
                The daemon leaves such a file as it is until you adopt or overwrite the edit.
                """, "strayctl drift diff", "strayctl drift adopt api/AGENTS.md");
        addSubcommands(
                listAlias("List the drifted files."),
                new DriftDiffCommand(),
                new DriftAdoptCommand(),
                new DriftOverwriteCommand());
    }

    @Override
    public int run(CommandContext cli) {
        cli.showTable(
                drifted(cli),
                "No drift.",
                drift -> List.of(
                        Cell.of(cli.display(drift.path())),
                        Cell.of(drift.modified() == null ? "absent" : cli.ago(drift.modified())),
                        Cell.of(cli.display(drift.source()))),
                "FILE",
                "EDITED",
                "SOURCE");
        return OK;
    }

    /** Settles first, since the edit in question is often the last thing that the user did. */
    private static Reply<List<Drift>> drifted(CommandContext cli) {
        cli.api().send(Call.post("/settle").with("skip_texts", true));
        return cli.api().requestList(Call.get("/drift"), Drift.class);
    }

    private static final class DriftDiffCommand extends Command {
        private final Argument<List<Path>> files =
                declare(Argument.rest(Argument.Kind.path(), 0, false, "FILE", "A drifted file; all if none."));

        DriftDiffCommand() {
            super("diff", "Show what changed since strayd wrote a file.", "strayctl drift diff api/AGENTS.md");
        }

        @Override
        public int run(CommandContext cli) {
            List<Path> paths = files.get().isEmpty()
                    ? drifted(cli).value().stream().map(Drift::path).toList()
                    : files.get();
            List<Reply<Diff>> diffs = paths.stream()
                    .map(path -> cli.api().request(Call.get("/drift/diff").with("path", path), Diff.class))
                    .toList();
            cli.show(Reply.ofAll(diffs), all -> all.forEach(diff -> LogCommand.print(cli, diff)));
            if (diffs.stream().allMatch(diff -> diff.value().diff().isEmpty())) {
                cli.terminal().say("No drift.");
            }
            return OK;
        }
    }

    private static final class DriftAdoptCommand extends Command {
        private final Argument<Path> file =
                declare(Argument.single(Argument.Kind.path(), 0, true, "FILE", "A drifted file."));

        DriftAdoptCommand() {
            super("adopt", """
                    Merge a file's edit into its source, and so into every copy.
                    If the source changed at the same lines, nothing is written.
                    """, "strayctl drift adopt api/AGENTS.md");
        }

        @Override
        public int run(CommandContext cli) {
            cli.show(
                    cli.api().request(Call.post("/drift/adopt", new Drift.Choice(file.get())), Drift.Resolution.class),
                    done -> {
                        Write write = done.write();
                        String source = cli.display(done.source());
                        cli.terminal()
                                .line(
                                        write == null
                                                ? source
                                                        + " is unchanged: it has that edit already, or the edit was only to line endings or metadata."
                                                : "Merged the edit into " + source + ". `strayctl undo " + write.id()
                                                        + "` takes it out again.");
                    });
            return OK;
        }
    }

    private static final class DriftOverwriteCommand extends Command {
        private final Argument<Path> file =
                declare(Argument.single(Argument.Kind.path(), 0, true, "FILE", "A drifted file."));

        DriftOverwriteCommand() {
            super(
                    "overwrite",
                    "Write a file from its source again.\nThe edit is kept in the log.",
                    "strayctl drift overwrite api/AGENTS.md");
        }

        @Override
        public int run(CommandContext cli) {
            Drift.Resolution resolution = cli.show(
                    cli.api()
                            .request(
                                    Call.post("/drift/overwrite", new Drift.Choice(file.get())),
                                    Drift.Resolution.class),
                    done -> cli.terminal()
                            .line("Wrote " + cli.display(done.path()) + " from " + cli.display(done.source()) + "."));
            cli.sayHowToUndo(resolution.write());
            return OK;
        }
    }
}

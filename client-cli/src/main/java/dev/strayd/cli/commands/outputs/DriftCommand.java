package dev.strayd.cli.commands.outputs;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import java.nio.file.Path;
import java.util.List;

/** {@code strayctl drift} lists outputs that someone edited, and adopts or overwrites the edits. */
final class DriftCommand extends Command {
    DriftCommand() {
        super("drift", "List and resolve edits to files that strayd writes.");
        details("The daemon leaves such a file as it is until you adopt or overwrite the edit.");
        examples("strayctl drift diff", "strayctl drift adopt api/AGENTS.md");
        addListAlias("List the drifted files.");
        addSubcommands(new DriftDiffCommand(), new DriftAdoptCommand(), new DriftOverwriteCommand());
    }

    @Override
    public void run(CommandContext cli) {
        cli.showTable(drifted(cli), "No drift.", (drift, row) -> {
            row.add("FILE", cli.display(drift.path()));
            row.add("EDITED", drift.modified() == null ? "absent" : cli.ago(drift.modified()));
            row.add("SOURCE", cli.display(drift.source()));
        });
    }

    /** Lists the drifted files. It settles first, since the user has often saved the edit just now. */
    private static Reply<List<Drift>> drifted(CommandContext cli) {
        cli.settleOutputs();
        return cli.requestList(Call.get("/drift"), Drift.class);
    }

    private static final class DriftDiffCommand extends Command {
        private final Argument<List<Path>> files = zeroOrMore(PATH, "FILE", "A drifted file; all if none.");

        DriftDiffCommand() {
            super("diff", "Show what changed since strayd last wrote a file.");
            examples("strayctl drift diff api/AGENTS.md");
        }

        @Override
        public void run(CommandContext cli) {
            List<Path> paths = files.get().isEmpty()
                    ? drifted(cli).value().stream().map(Drift::path).toList()
                    : files.get();
            List<Reply<Diff>> diffs = paths.stream()
                    .map(path -> cli.request(Call.get("/drift/diff").with("path", path), Diff.class))
                    .toList();
            cli.show(Reply.ofAll(diffs), all -> all.forEach(diff -> WriteView.printDiff(cli, diff)));
            if (diffs.stream().allMatch(diff -> diff.value().diff().isEmpty())) {
                cli.say("No drift.");
            }
        }
    }

    private static final class DriftOverwriteCommand extends Command {
        private final Argument<Path> file = required(PATH, "FILE", "A drifted file.");

        DriftOverwriteCommand() {
            super("overwrite", "Write a file from its source again.");
            details("The edit is kept in the log.");
            examples("strayctl drift overwrite api/AGENTS.md");
        }

        @Override
        public void run(CommandContext cli) {
            Call call = Call.post("/drift/overwrite", new Drift.Choice(file.get()));
            Drift.Resolution done = cli.showLine(
                    call,
                    Drift.Resolution.class,
                    written -> "Wrote " + cli.display(written.path()) + " from " + cli.display(written.source()) + ".");
            WriteView.sayHowToUndo(cli, done.write());
        }
    }
}

package dev.strayd.cli.commands.index;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Root;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** {@code strayctl roots} lists, rescans and removes roots. */
final class RootsCommand extends Command {
    RootsCommand() {
        super("roots", "List, rescan or remove the folders that are watched.");
        examples("strayctl roots", "strayctl roots rm ~/old-code");
        addListAlias("List the roots.");
        addSubcommands(new RootsRescanCommand(), new RootsRemoveCommand());
    }

    @Override
    public void run(CommandContext cli) {
        show(cli, cli.requestList(Call.get("/roots"), Root.class));
    }

    private static void show(CommandContext cli, Reply<List<Root>> roots) {
        cli.showTable(roots, "No roots yet. Add one with `strayctl watch DIR`.", (root, row) -> {
            row.add("ROOT", cli.display(root.path()));
            row.add("STATE", StateView.cell(root.state()));
            row.add("FILES", Cell.count(root.files()));
            row.add("INSTRUCTIONS", Cell.count(root.instructions()));
            row.add("SCANNED", cli.ago(root.lastScan()));
            row.add("", root.error());
        });
    }

    private static List<Root> find(CommandContext cli, List<Path> folders) {
        return folders.stream()
                .map(folder -> cli.fetchList(Call.get("/roots").with("path", folder), Root.class).stream()
                        .findFirst()
                        .orElseThrow(() -> ProblemException.notFound(
                                "no_such_root", folder + " is not a root", "`strayctl roots` lists them.")))
                .distinct()
                .toList();
    }

    private static Reply<List<Root>> requestEach(CommandContext cli, List<Root> roots, Function<Root, Call> call) {
        return Reply.ofAll(roots.stream()
                .map(root -> cli.request(call.apply(root), Root.class))
                .toList());
    }

    private static final class RootsRescanCommand extends Command {
        private final Argument<List<Path>> folders = zeroOrMore(PATH, "DIR", "A root; all if none.");

        RootsRescanCommand() {
            super("rescan", "Scan roots again from the top.");
            examples("strayctl roots rescan ~/code");
        }

        @Override
        public void run(CommandContext cli) {
            List<Root> roots =
                    folders.get().isEmpty() ? cli.fetchList(Call.get("/roots"), Root.class) : find(cli, folders.get());
            show(cli, requestEach(cli, roots, root -> Call.post("/roots/" + root.id() + "/scan")));
        }
    }

    private static final class RootsRemoveCommand extends Command {
        private final Argument<List<Path>> folders = oneOrMore(PATH, "DIR", "A root.");

        RootsRemoveCommand() {
            super("rm", "Stop watching folders.");
            details("Their files and mirrors stay as they are.");
            examples("strayctl roots rm ~/old-code");
        }

        @Override
        public void run(CommandContext cli) {
            List<Root> roots = find(cli, folders.get());
            Reply<List<Root>> reply = requestEach(cli, roots, root -> Call.delete("/roots/" + root.id()));
            cli.show(
                    reply,
                    removed -> removed.forEach(root -> cli.line("Removed the root " + cli.display(root.path()) + ".")));
        }
    }
}

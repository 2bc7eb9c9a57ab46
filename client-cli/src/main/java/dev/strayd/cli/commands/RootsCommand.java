package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.ApiClient;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Root;
import java.nio.file.Path;
import java.util.List;

final class RootsCommand extends Command {
    RootsCommand() {
        super(
                "roots",
                "List, rescan or remove the folders that are watched.",
                "strayctl roots",
                "strayctl roots rm ~/old-code");
        addSubcommands(listAlias("List the roots."), new RootsRescanCommand(), new RootsRemoveCommand());
    }

    @Override
    public int run(CommandContext cli) {
        show(cli, cli.api().requestList(Call.get("/roots"), Root.class));
        return OK;
    }

    static Cell state(Root root) {
        Style style = switch (root.state()) {
            case WATCHING -> Style.GOOD;
            case SCANNING -> Style.PLAIN;
            case POLLING, PAUSED -> Style.CAUTION;
        };
        return style.of(Names.of(root.state()));
    }

    private static void show(CommandContext cli, Reply<List<Root>> roots) {
        cli.showTable(
                roots,
                "No roots yet. Add one with `strayctl watch DIR`.",
                root -> List.of(
                        Cell.of(cli.display(root.path())),
                        state(root),
                        Cell.number(Formatting.number(root.files())),
                        Cell.number(Formatting.number(root.instructions())),
                        Cell.of(cli.ago(root.lastScan())),
                        Cell.of(requireNonNullElse(root.error(), ""))),
                "ROOT",
                "STATE",
                "FILES",
                "INSTRUCTIONS",
                "SCANNED",
                "");
    }

    private static List<Root> find(CommandContext cli, List<Path> folders) {
        return folders.stream()
                .map(folder ->
                        cli.api().requestList(Call.get("/roots").with("path", folder), Root.class).value().stream()
                                .findFirst()
                                .orElseThrow(() -> ProblemException.notFound(
                                        "no_such_root", folder + " is not a root", "`strayctl roots` lists them.")))
                .distinct()
                .toList();
    }

    private static final class RootsRescanCommand extends Command {
        private final Argument<List<Path>> folders =
                declare(Argument.rest(Argument.Kind.path(), 0, false, "DIR", "A root; all if none."));

        RootsRescanCommand() {
            super("rescan", "Scan roots again from the top.", "strayctl roots rescan ~/code");
        }

        @Override
        public int run(CommandContext cli) {
            ApiClient api = cli.api();
            List<Root> roots = folders.get().isEmpty()
                    ? api.requestList(Call.get("/roots"), Root.class).value()
                    : find(cli, folders.get());
            show(
                    cli,
                    Reply.ofAll(roots.stream()
                            .map(root -> api.request(Call.post("/roots/" + root.id() + "/scan"), Root.class))
                            .toList()));
            return OK;
        }
    }

    private static final class RootsRemoveCommand extends Command {
        private final Argument<List<Path>> folders =
                declare(Argument.rest(Argument.Kind.path(), 0, true, "DIR", "A root."));

        RootsRemoveCommand() {
            super(
                    "rm",
                    "Stop watching folders.\nTheir files and mirrors stay as they are.",
                    "strayctl roots rm ~/old-code");
        }

        @Override
        public int run(CommandContext cli) {
            List<Reply<Root>> removed = find(cli, folders.get()).stream()
                    .map(root -> cli.api().request(Call.delete("/roots/" + root.id()), Root.class))
                    .toList();
            cli.show(
                    Reply.ofAll(removed),
                    roots -> roots.forEach(
                            root -> cli.terminal().line("Removed the root " + cli.display(root.path()) + ".")));
            return OK;
        }
    }
}

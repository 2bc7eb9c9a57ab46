package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Api;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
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
        offer(listAlias("List the roots."), new Rescan(), new Remove());
    }

    @Override
    public int run(Session session) {
        show(session, session.api().list(Call.get("/roots"), Root.class));
        return OK;
    }

    static Cell state(Root root) {
        Tone tone = switch (root.state()) {
            case WATCHING -> Tone.GOOD;
            case SCANNING -> Tone.PLAIN;
            case POLLING, PAUSED -> Tone.CAUTION;
        };
        return tone.of(Names.of(root.state()));
    }

    private static void show(Session session, Reply<List<Root>> roots) {
        session.showTable(
                roots,
                "No roots yet. Add one with `strayctl watch DIR`.",
                root -> List.of(
                        Cell.of(session.name(root.path())),
                        state(root),
                        Cell.number(Words.number(root.files())),
                        Cell.number(Words.number(root.instructions())),
                        Cell.of(session.ago(root.lastScan())),
                        Cell.of(requireNonNullElse(root.error(), ""))),
                "ROOT",
                "STATE",
                "FILES",
                "INSTRUCTIONS",
                "SCANNED",
                "");
    }

    private static List<Root> find(Session session, List<Path> folders) {
        return folders.stream()
                .map(folder -> session.api().list(Call.get("/roots").with("path", folder), Root.class).value().stream()
                        .findFirst()
                        .orElseThrow(() -> ProblemException.notFound(
                                "no_such_root", folder + " is not a root", "`strayctl roots` lists them.")))
                .distinct()
                .toList();
    }

    private static final class Rescan extends Command {
        private final Argument<List<Path>> folders =
                declare(Argument.rest(Argument.Kind.path(), 0, false, "DIR", "A root; all if none."));

        Rescan() {
            super("rescan", "Scan roots again from the top.", "strayctl roots rescan ~/code");
        }

        @Override
        public int run(Session session) {
            Api api = session.api();
            List<Root> roots = folders.get().isEmpty()
                    ? api.list(Call.get("/roots"), Root.class).value()
                    : find(session, folders.get());
            show(
                    session,
                    Reply.ofAll(roots.stream()
                            .map(root -> api.one(Call.post("/roots/" + root.id() + "/scan"), Root.class))
                            .toList()));
            return OK;
        }
    }

    private static final class Remove extends Command {
        private final Argument<List<Path>> folders =
                declare(Argument.rest(Argument.Kind.path(), 0, true, "DIR", "A root."));

        Remove() {
            super(
                    "rm",
                    "Stop watching folders.\nTheir files and mirrors stay as they are.",
                    "strayctl roots rm ~/old-code");
        }

        @Override
        public int run(Session session) {
            List<Reply<Root>> removed = find(session, folders.get()).stream()
                    .map(root -> session.api().one(Call.delete("/roots/" + root.id()), Root.class))
                    .toList();
            session.show(
                    Reply.ofAll(removed),
                    roots -> roots.forEach(
                            root -> session.terminal().line("Removed the root " + session.name(root.path()) + ".")));
            return OK;
        }
    }
}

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
        offer(listAlias("List the drifted files."), new Show(), new Adopt(), new Overwrite());
    }

    @Override
    public int run(Session session) {
        session.showTable(
                drifted(session),
                "No drift.",
                drift -> List.of(
                        Cell.of(session.name(drift.path())),
                        Cell.of(drift.modified() == null ? "absent" : session.ago(drift.modified())),
                        Cell.of(session.name(drift.source()))),
                "FILE",
                "EDITED",
                "SOURCE");
        return OK;
    }

    /** Settles first, since the edit in question is often the last thing that the user did. */
    private static Reply<List<Drift>> drifted(Session session) {
        session.api().bytes(Call.post("/settle").with("skip_texts", true));
        return session.api().list(Call.get("/drift"), Drift.class);
    }

    private static final class Show extends Command {
        private final Argument<List<Path>> files =
                declare(Argument.rest(Argument.Kind.path(), 0, false, "FILE", "A drifted file; all if none."));

        Show() {
            super("diff", "Show what changed since strayd wrote a file.", "strayctl drift diff api/AGENTS.md");
        }

        @Override
        public int run(Session session) {
            List<Path> paths = files.get().isEmpty()
                    ? drifted(session).value().stream().map(Drift::path).toList()
                    : files.get();
            List<Reply<Diff>> diffs = paths.stream()
                    .map(path -> session.api().one(Call.get("/drift/diff").with("path", path), Diff.class))
                    .toList();
            session.show(Reply.ofAll(diffs), all -> all.forEach(diff -> LogCommand.print(session, diff)));
            if (diffs.stream().allMatch(diff -> diff.value().diff().isEmpty())) {
                session.terminal().say("No drift.");
            }
            return OK;
        }
    }

    private static final class Adopt extends Command {
        private final Argument<Path> file =
                declare(Argument.single(Argument.Kind.path(), 0, true, "FILE", "A drifted file."));

        Adopt() {
            super("adopt", """
                    Merge a file's edit into its source, and so into every copy.
                    If the source changed at the same lines, nothing is written.
                    """, "strayctl drift adopt api/AGENTS.md");
        }

        @Override
        public int run(Session session) {
            session.show(
                    session.api().one(Call.post("/drift/adopt", new Drift.Choice(file.get())), Drift.Resolution.class),
                    done -> {
                        Write write = done.write();
                        String source = session.name(done.source());
                        session.terminal()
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

    private static final class Overwrite extends Command {
        private final Argument<Path> file =
                declare(Argument.single(Argument.Kind.path(), 0, true, "FILE", "A drifted file."));

        Overwrite() {
            super(
                    "overwrite",
                    "Write a file from its source again.\nThe edit is kept in the log.",
                    "strayctl drift overwrite api/AGENTS.md");
        }

        @Override
        public int run(Session session) {
            Drift.Resolution resolution = session.show(
                    session.api()
                            .one(Call.post("/drift/overwrite", new Drift.Choice(file.get())), Drift.Resolution.class),
                    done -> session.terminal()
                            .line("Wrote " + session.name(done.path()) + " from " + session.name(done.source()) + "."));
            session.sayHowToUndo(resolution.write());
            return OK;
        }
    }
}

package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

final class MirrorCommand extends Command {
    MirrorCommand() {
        super("mirror", """
                Keep copies of a file current, one way.
                A target that someone edits is held and reported: see `strayctl drift`.
                """, "strayctl mirror add ~/context.md api/AGENTS.md web/AGENTS.md", "strayctl mirror list");
        offer(
                new MirrorAddCommand(),
                listAlias("List the mirrors, with state and last sync."),
                new Sync(),
                new Enable(),
                new Disable(),
                new Remove());
    }

    @Override
    public int run(Session session) {
        session.show(session.api().list(Call.get("/mirrors"), Mirror.class), mirrors -> {
            List<TagMirror> tagged = session.api()
                    .list(Call.get("/tag-mirrors"), TagMirror.class)
                    .value();
            var rows = new ArrayList<List<Cell>>();
            mirrors.stream()
                    .filter(mirror -> mirror.tagMirror() == null)
                    .forEach(mirror -> rows.add(row(session, mirror)));
            for (TagMirror group : tagged) {
                rows.add(TagMirrorView.row(session, group));
                group.mirrors().forEach(mirror -> rows.add(row(session, mirror)));
            }
            if (rows.isEmpty()) {
                session.terminal().say("No mirrors yet. Add one with `strayctl mirror add SOURCE TARGET`.");
            }
            session.terminal().table(rows, "ID", "STATE", "LAST SYNC", "SOURCE", "TARGET", "");
        });
        return OK;
    }

    private static List<Cell> row(Session session, Mirror mirror) {
        return List.of(
                Cell.number(Long.toString(mirror.id())),
                MirrorView.state(mirror),
                Cell.of(session.ago(mirror.lastSync())),
                mirror.tagMirror() == null
                        ? Cell.of(session.name(mirror.source()))
                        : Tone.QUIET.of("by t" + mirror.tagMirror()),
                Cell.of(session.name(mirror.target())),
                Cell.of(requireNonNullElse(mirror.error(), mirror.overwrite() ? "overwrites edits" : "")));
    }

    private static final class Sync extends Command {
        private final MirrorChoice choice = new MirrorChoice(this, false);
        private final Argument<Boolean> all =
                declare(Argument.flag("Every enabled mirror, as when none is named.", "--all"));

        Sync() {
            super(
                    "sync",
                    "Copy now.\nAn edited target is overwritten, and the edit kept in the log.",
                    "strayctl mirror sync",
                    "strayctl mirror sync api/AGENTS.md");
        }

        @Override
        public int run(Session session) {
            if (all.get() && !choice.isEmpty()) {
                throw misuse("give either --all or mirrors, not both");
            }
            Reply<List<Mirror>> synced = choice.isEmpty()
                    ? session.api().list(Call.post("/mirrors/sync"), Mirror.class)
                    : choice.each(session, route -> Call.post(route + "/sync"));
            if (synced.value().isEmpty()) {
                session.terminal().say("There is no enabled mirror.");
            }
            return new MirrorView(session).outcomes(synced);
        }
    }

    private static final class Enable extends Command {
        private final MirrorChoice choice = new MirrorChoice(this, true);
        private final Argument<Boolean> overwrite =
                declare(Argument.flag("Always overwrite edits from now on.", "--overwrite"));
        private final Argument<Boolean> hold =
                declare(Argument.flag("Hold edits as drift from now on.", "--no-overwrite"));

        Enable() {
            super("enable", "Have mirrors follow their source again.", "strayctl mirror enable 3");
        }

        @Override
        public int run(Session session) {
            Boolean policy = hold.get() ? Boolean.FALSE : overwrite.get() ? Boolean.TRUE : null;
            return new MirrorView(session)
                    .outcomes(choice.each(session, route -> Call.patch(route, new Mirror.Patch(true, policy))));
        }
    }

    private static final class Disable extends Command {
        private final MirrorChoice choice = new MirrorChoice(this, true);

        Disable() {
            super("disable", "Leave targets as they are until enabled again.", "strayctl mirror disable api/AGENTS.md");
        }

        @Override
        public int run(Session session) {
            return new MirrorView(session)
                    .outcomes(choice.each(session, route -> Call.patch(route, new Mirror.Patch(false, null))));
        }
    }

    private static final class Remove extends Command {
        private final MirrorChoice choice = new MirrorChoice(this, true);
        private final Argument<Boolean> delete =
                declare(Argument.flag("Delete the target too. It is kept in the log.", "--delete-target"));

        Remove() {
            super(
                    "rm",
                    "Remove mirrors, keeping their targets unless told otherwise.",
                    "strayctl mirror rm 3 --delete-target");
        }

        @Override
        public int run(Session session) {
            Reply<List<Mirror>> removed = choice.each(
                    session,
                    route -> Call.delete(route).with("delete_target", delete.get()),
                    tagged -> session.terminal()
                            .say("Paths tagged " + tagged.tag() + " no longer get " + tagged.as() + "."));
            session.show(
                    removed,
                    mirrors -> mirrors.forEach(mirror -> session.terminal().line(report(session, mirror))));
            return OK;
        }

        private String report(Session session, Mirror mirror) {
            String target = session.name(mirror.target());
            Write write = mirror.write();
            String fate = write != null
                    ? "deleted " + target + ". `strayctl undo " + write.id() + "` brings the file back."
                    : delete.get() && Files.notExists(mirror.target())
                            ? "found " + target + " gone already."
                            : "kept " + target + ".";
            return "Removed mirror " + mirror.id() + " and " + fate;
        }
    }
}

package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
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
        addSubcommands(
                new MirrorAddCommand(),
                listAlias("List the mirrors, with state and last sync."),
                new MirrorSyncCommand(),
                new MirrorEnableCommand(),
                new MirrorDisableCommand(),
                new MirrorRemoveCommand());
    }

    @Override
    public int run(CommandContext cli) {
        cli.show(cli.api().requestList(Call.get("/mirrors"), Mirror.class), mirrors -> {
            List<TagMirror> tagged = cli.api()
                    .requestList(Call.get("/tag-mirrors"), TagMirror.class)
                    .value();
            var rows = new ArrayList<List<Cell>>();
            mirrors.stream().filter(mirror -> mirror.tagMirror() == null).forEach(mirror -> rows.add(row(cli, mirror)));
            for (TagMirror group : tagged) {
                rows.add(TagMirrorView.row(cli, group));
                group.mirrors().forEach(mirror -> rows.add(row(cli, mirror)));
            }
            if (rows.isEmpty()) {
                cli.terminal().say("No mirrors yet. Add one with `strayctl mirror add SOURCE TARGET`.");
            }
            cli.terminal().table(rows, "ID", "STATE", "LAST SYNC", "SOURCE", "TARGET", "");
        });
        return OK;
    }

    private static List<Cell> row(CommandContext cli, Mirror mirror) {
        return List.of(
                Cell.number(Long.toString(mirror.id())),
                MirrorView.state(mirror),
                Cell.of(cli.ago(mirror.lastSync())),
                mirror.tagMirror() == null
                        ? Cell.of(cli.display(mirror.source()))
                        : Style.QUIET.of("by t" + mirror.tagMirror()),
                Cell.of(cli.display(mirror.target())),
                Cell.of(requireNonNullElse(mirror.error(), mirror.overwrite() ? "overwrites edits" : "")));
    }

    private static final class MirrorSyncCommand extends Command {
        private final MirrorSelector choice = new MirrorSelector(this, false);
        private final Argument<Boolean> all =
                declare(Argument.flag("Every enabled mirror, as when none is named.", "--all"));

        MirrorSyncCommand() {
            super(
                    "sync",
                    "Copy now.\nAn edited target is overwritten, and the edit kept in the log.",
                    "strayctl mirror sync",
                    "strayctl mirror sync api/AGENTS.md");
        }

        @Override
        public int run(CommandContext cli) {
            if (all.get() && !choice.isEmpty()) {
                throw usageError("give either --all or mirrors, not both");
            }
            Reply<List<Mirror>> synced = choice.isEmpty()
                    ? cli.api().requestList(Call.post("/mirrors/sync"), Mirror.class)
                    : choice.callEach(cli, route -> Call.post(route + "/sync"));
            if (synced.value().isEmpty()) {
                cli.terminal().say("There is no enabled mirror.");
            }
            return new MirrorView(cli).showOutcomes(synced);
        }
    }

    private static final class MirrorEnableCommand extends Command {
        private final MirrorSelector choice = new MirrorSelector(this, true);
        private final Argument<Boolean> overwrite =
                declare(Argument.flag("Always overwrite edits from now on.", "--overwrite"));
        private final Argument<Boolean> hold =
                declare(Argument.flag("Hold edits as drift from now on.", "--no-overwrite"));

        MirrorEnableCommand() {
            super("enable", "Have mirrors follow their source again.", "strayctl mirror enable 3");
        }

        @Override
        public int run(CommandContext cli) {
            Boolean policy = hold.get() ? Boolean.FALSE : overwrite.get() ? Boolean.TRUE : null;
            return new MirrorView(cli)
                    .showOutcomes(choice.callEach(cli, route -> Call.patch(route, new Mirror.Patch(true, policy))));
        }
    }

    private static final class MirrorDisableCommand extends Command {
        private final MirrorSelector choice = new MirrorSelector(this, true);

        MirrorDisableCommand() {
            super("disable", "Leave targets as they are until enabled again.", "strayctl mirror disable api/AGENTS.md");
        }

        @Override
        public int run(CommandContext cli) {
            return new MirrorView(cli)
                    .showOutcomes(choice.callEach(cli, route -> Call.patch(route, new Mirror.Patch(false, null))));
        }
    }

    private static final class MirrorRemoveCommand extends Command {
        private final MirrorSelector choice = new MirrorSelector(this, true);
        private final Argument<Boolean> delete =
                declare(Argument.flag("Delete the target too. It is kept in the log.", "--delete-target"));

        MirrorRemoveCommand() {
            super(
                    "rm",
                    "Remove mirrors, keeping their targets unless told otherwise.",
                    "strayctl mirror rm 3 --delete-target");
        }

        @Override
        public int run(CommandContext cli) {
            Reply<List<Mirror>> removed = choice.callEach(
                    cli,
                    route -> Call.delete(route).with("delete_target", delete.get()),
                    tagged ->
                            cli.terminal().say("Paths tagged " + tagged.tag() + " no longer get " + tagged.as() + "."));
            cli.show(
                    removed, mirrors -> mirrors.forEach(mirror -> cli.terminal().line(report(cli, mirror))));
            return OK;
        }

        private String report(CommandContext cli, Mirror mirror) {
            String target = cli.display(mirror.target());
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

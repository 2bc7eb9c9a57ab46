package dev.strayd.cli.commands.mirrors;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** {@code strayctl mirror} lists the mirrors, and has the subcommands that change them. */
public final class MirrorCommand extends Command {
    public MirrorCommand() {
        super("mirror", "Keep copies of a file current, one way.");
        details("A target that someone edits is held and reported: see `strayctl drift`.");
        examples("strayctl mirror add ~/context.md api/AGENTS.md web/AGENTS.md", "strayctl mirror list");
        addSubcommands(new MirrorAddCommand());
        addListAlias("List the mirrors, with state and last sync.");
        addSubcommands(
                new MirrorSyncCommand(),
                new MirrorEnableCommand(),
                new MirrorDisableCommand(),
                new MirrorRemoveCommand());
    }

    @Override
    public void run(CommandContext cli) {
        cli.showList(Call.get("/mirrors"), Mirror.class, mirrors -> {
            List<TagMirror> tagged = cli.fetchList(Call.get("/tag-mirrors"), TagMirror.class);
            var rows = new ArrayList<List<Cell>>();
            mirrors.stream().filter(mirror -> mirror.tagMirror() == null).forEach(mirror -> rows.add(row(cli, mirror)));
            for (TagMirror group : tagged) {
                rows.add(TagMirrorView.row(cli, group));
                group.mirrors().forEach(mirror -> rows.add(row(cli, mirror)));
            }
            if (rows.isEmpty()) {
                cli.say("No mirrors yet. Add one with `strayctl mirror add SOURCE TARGET`.");
            }
            cli.table(rows, "ID", "STATE", "LAST SYNC", "SOURCE", "TARGET", "");
        });
    }

    private static List<Cell> row(CommandContext cli, Mirror mirror) {
        Cell source = mirror.tagMirror() == null
                ? Cell.of(cli.display(mirror.source()))
                : Style.QUIET.of("by t" + mirror.tagMirror());
        String problem = StateView.problem(mirror);
        return List.of(
                Cell.rightAligned(Long.toString(mirror.id())),
                StateView.cell(mirror.state()),
                Cell.of(cli.ago(mirror.lastSync())),
                source,
                Cell.of(cli.display(mirror.target())),
                Cell.of(problem.isEmpty() && mirror.overwrite() ? "overwrites edits" : problem));
    }

    private static final class MirrorSyncCommand extends Command {
        private final MirrorSelector selector = new MirrorSelector(this, false);
        private final Argument<Boolean> all = flag("Every enabled mirror, as when none is named.", "--all");

        MirrorSyncCommand() {
            super("sync", "Copy now.");
            details("An edited target is overwritten, and the edit kept in the log.");
            examples("strayctl mirror sync", "strayctl mirror sync api/AGENTS.md");
        }

        @Override
        public void run(CommandContext cli) {
            if (all.get() && !selector.isEmpty()) {
                throw usageError("give either --all or mirrors, not both");
            }
            Reply<List<Mirror>> synced = selector.isEmpty()
                    ? cli.requestList(Call.post("/mirrors/sync"), Mirror.class)
                    : selector.callEach(cli, route -> Call.post(route + "/sync"));
            if (synced.value().isEmpty()) {
                cli.say("There is no enabled mirror.");
            }
            MirrorView.showOutcomes(cli, synced);
        }
    }

    private static final class MirrorEnableCommand extends Command {
        private final MirrorSelector selector = new MirrorSelector(this, true);
        private final Argument<Boolean> overwrite = flag("Always overwrite edits from now on.", "--overwrite");
        private final Argument<Boolean> hold = flag("Hold edits as drift from now on.", "--no-overwrite");

        MirrorEnableCommand() {
            super("enable", "Have mirrors follow their source again.");
            examples("strayctl mirror enable 3");
        }

        @Override
        public void run(CommandContext cli) {
            Boolean policy = hold.get() ? Boolean.FALSE : overwrite.get() ? Boolean.TRUE : null;
            MirrorView.showOutcomes(
                    cli, selector.callEach(cli, route -> Call.patch(route, new Mirror.Patch(true, policy))));
        }
    }

    private static final class MirrorDisableCommand extends Command {
        private final MirrorSelector selector = new MirrorSelector(this, true);

        MirrorDisableCommand() {
            super("disable", "Leave targets as they are until enabled again.");
            examples("strayctl mirror disable api/AGENTS.md");
        }

        @Override
        public void run(CommandContext cli) {
            MirrorView.showOutcomes(
                    cli, selector.callEach(cli, route -> Call.patch(route, new Mirror.Patch(false, null))));
        }
    }

    private static final class MirrorRemoveCommand extends Command {
        private final MirrorSelector selector = new MirrorSelector(this, true);
        private final Argument<Boolean> delete =
                flag("Delete the target too. It is kept in the log.", "--delete-target");

        MirrorRemoveCommand() {
            super("rm", "Remove mirrors, keeping their targets unless told otherwise.");
            examples("strayctl mirror rm 3 --delete-target");
        }

        @Override
        public void run(CommandContext cli) {
            Reply<List<Mirror>> removed = selector.callEach(
                    cli,
                    route -> Call.delete(route).with("delete_target", delete.get()),
                    tagged -> cli.say("Paths tagged " + tagged.tag() + " no longer get " + tagged.as() + "."));
            cli.show(removed, mirrors -> mirrors.forEach(mirror -> cli.line(report(cli, mirror))));
        }

        private String report(CommandContext cli, Mirror mirror) {
            String target = cli.display(mirror.target());
            Write write = mirror.write();
            String outcome = write != null
                    ? "deleted " + target + ". `strayctl undo " + write.id() + "` brings the file back."
                    : delete.get() && Files.notExists(mirror.target())
                            ? "found " + target + " gone already."
                            : "kept " + target + ".";
            return "Removed mirror " + mirror.id() + " and " + outcome;
        }
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Removal;

final class PruneCommand extends PathCommand {
    private final Argument<Boolean> gone =
            declare(Argument.flag("Put the paths that are no longer directories in the trash.", "--gone"));
    private final Argument<Boolean> expired =
            declare(Argument.flag("Drop the tags that have expired. The paths stay.", "--expired"));
    private final Argument<Boolean> hard = declare(Argument.flag("For good, and not into the trash.", "--hard"));
    private final Argument<Boolean> dryRun =
            declare(Argument.flag("Show what would go, and change nothing.", "-n", "--dry-run"));

    PruneCommand() {
        super(
                "prune",
                "Clear out gone paths or expired tags.\nA disk that is unplugged looks gone too; one command brings a prune back.",
                "strayctl prune --gone");
    }

    @Override
    public int run(CommandContext cli) {
        var request = new Removal.Prune(gone.get(), expired.get(), hard.get(), dryRun.get());
        Removal removal = cli.show(cli.api().request(Call.post("/paths/prune", request), Removal.class), done -> {
            if (!isQuiet()) {
                new PathView(cli).printRemoved(done.paths());
            }
        });
        reportMirrorWrites(cli);
        if (removal.paths().isEmpty()) {
            notice(cli, gone.get() ? "No path is gone." : "No tag has expired.");
        } else if (dryRun.get()) {
            notice(cli, "That was a dry run: nothing has changed.");
        } else {
            notice(
                    cli,
                    gone.get()
                            ? PathView.removalMessage(removal)
                            : "Dropped the expired tags of "
                                    + Formatting.count(removal.paths().size(), "path") + ".");
        }
        return OK;
    }
}

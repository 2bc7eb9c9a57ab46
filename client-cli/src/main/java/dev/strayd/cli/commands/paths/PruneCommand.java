package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Removal;

/** {@code strayctl prune} removes registered paths that are gone, or tags that have expired. */
final class PruneCommand extends PathCommand {
    private final Argument<Boolean> gone = flag("Put the paths that are no longer directories in the trash.", "--gone");
    private final Argument<Boolean> expired = flag("Drop the tags that have expired. The paths stay.", "--expired");
    private final Argument<Boolean> hard = flag("For good, and not into the trash.", "--hard");
    private final Argument<Boolean> dryRun = flag("Show what would go, and change nothing.", "-n", "--dry-run");

    PruneCommand() {
        super("prune", "Clear out gone paths or expired tags.");
        details("A disk that is unplugged looks gone too; one command brings a prune back.");
        examples("strayctl prune --gone");
    }

    @Override
    public void run(CommandContext cli) {
        var request = new Removal.Prune(gone.get(), expired.get(), hard.get(), dryRun.get());
        Removal removal = cli.show(Call.post("/paths/prune", request), Removal.class, done -> {
            if (!isQuiet()) {
                PathView.printRemoved(cli, done.paths());
            }
        });
        reportMirrorWrites(cli);
        if (removal.paths().isEmpty()) {
            notice(cli, gone.get() ? "No path is gone." : "No tag has expired.");
        } else if (dryRun.get()) {
            notice(cli, "That was a dry run: nothing has changed.");
        } else if (gone.get()) {
            notice(cli, PathView.removalMessage(removal));
        } else {
            String paths = Formatting.count(removal.paths().size(), "path");
            notice(cli, "Dropped the expired tags of " + paths + ".");
        }
    }
}

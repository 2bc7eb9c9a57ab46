package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Warning;

/** {@code strayctl warnings} lists what the scans skipped. */
final class WarningsCommand extends Command {
    WarningsCommand() {
        super("warnings", "List what the scans skipped, and why.");
        examples("strayctl warnings");
    }

    @Override
    public void run(CommandContext cli) {
        cli.showTable(Call.get("/warnings"), Warning.class, "No warnings.", (warning, row) -> {
            row.add("", Style.CAUTION.of(warning.kind()));
            row.add("", cli.display(warning.path()) + ": " + warning.message());
        });
    }
}

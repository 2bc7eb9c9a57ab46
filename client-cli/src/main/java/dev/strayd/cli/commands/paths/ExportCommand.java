package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.PathExport;
import java.nio.file.Path;

/** {@code strayctl export} writes the registered paths in the format of doma, a directory-tagging tool. */
final class ExportCommand extends PathCommand {
    private final Argument<Boolean> yaml = flag("As YAML.", "--yaml");
    private final Argument<Path> output =
            option(FILE, "FILE", "Write it there. One that exists is kept for `strayctl undo`.", "-o", "--output");

    ExportCommand() {
        super("export", "Print the registered directories in doma's format, with ids and ranks added.");
        examples("strayctl export -o paths.json");
    }

    @Override
    public void run(CommandContext cli) {
        if (yaml.get() && cli.wantsJson()) {
            throw usageError("give either --json or --yaml, not both");
        }
        PathExport.Syntax syntax =
                yaml.get() ? PathExport.Syntax.YAML : cli.wantsJson() ? PathExport.Syntax.JSON : null;
        if (!output.isGiven()) {
            cli.verbatim(cli.send(Call.get("/paths/export").with("format", syntax)));
            return;
        }
        PathExport done =
                cli.fetch(Call.post("/paths/export", new PathExport.Request(output.get(), syntax)), PathExport.class);
        notice(cli, "Exported " + Formatting.count(done.paths(), "path") + " to " + cli.display(done.file()) + ".");
        WriteView.sayHowToUndo(cli, done.write());
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.PathExport;
import java.nio.file.Path;

final class ExportCommand extends PathCommand {
    private final Argument<Boolean> yaml = declare(Argument.flag("As YAML.", "--yaml"));
    private final Argument<Path> output = declare(Argument.option(
            Argument.Kind.file(),
            "FILE",
            "Write it there. One that exists is kept for `strayctl undo`.",
            "-o",
            "--output"));

    ExportCommand() {
        super(
                "export",
                "Print the registered directories in doma's format, with ids and ranks added.",
                "strayctl export -o paths.json");
    }

    @Override
    public int run(CommandContext cli) {
        if (yaml.get() && cli.wantsJson()) {
            throw usageError("give either --json or --yaml, not both");
        }
        PathExport.Syntax syntax =
                yaml.get() ? PathExport.Syntax.YAML : cli.wantsJson() ? PathExport.Syntax.JSON : null;
        if (output.given().isEmpty()) {
            cli.terminal().verbatim(cli.api().send(Call.get("/paths/export").with("format", syntax)));
            return OK;
        }
        PathExport done = cli.api()
                .request(Call.post("/paths/export", new PathExport.Request(output.get(), syntax)), PathExport.class)
                .value();
        notice(cli, "Exported " + Formatting.count(done.paths(), "path") + " to " + cli.display(done.file()) + ".");
        cli.sayHowToUndo(done.write());
        return OK;
    }
}

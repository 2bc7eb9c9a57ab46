package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Config;
import dev.strayd.spec.ProblemException;

/** {@code strayctl config} prints the settings in force. */
final class ConfigCommand extends Command {
    ConfigCommand() {
        super("config", "Show the settings in force, as YAML.");
        details("The daemon picks up changes to the file by itself.");
        examples("strayctl config", "$EDITOR \"$(strayctl config path)\"");
        addAction("path", "Print where the file is, or would be.", "strayctl config path", ConfigCommand::printPath);
    }

    @Override
    public void run(CommandContext cli) {
        Config config = cli.show(Call.post("/config/reload"), Config.class, shown -> print(cli, shown));
        if (config.error() != null) {
            throw ProblemException.misconfigured(
                    "bad_config", config.error(), "The daemon keeps the last good settings, shown above.");
        }
    }

    private static void print(CommandContext cli, Config config) {
        cli.line(Style.QUIET.of("# " + cli.display(config.path())
                + (config.exists() ? "" : " does not exist; these are the defaults")));
        String section = "";
        for (Config.Setting setting : config.settings()) {
            int dot = setting.key().indexOf('.');
            if (dot > 0 && !setting.key().substring(0, dot).equals(section)) {
                section = setting.key().substring(0, dot);
                cli.line(Style.HEADING.of(section + ":"));
            }
            String indent = dot > 0 ? "  " : "";
            String defaultNote =
                    setting.value().equals(setting.defaultValue()) ? "" : " Default: " + setting.defaultValue();
            cli.line(Style.QUIET.of(indent + "# " + setting.description() + defaultNote));
            cli.line(indent + setting.key().substring(dot + 1) + ": " + setting.value());
        }
    }

    /** Prints the settings file's path without a daemon, since a broken file may keep the daemon from starting. */
    private static void printPath(CommandContext cli) {
        cli.show(Reply.ofText("path", cli.places().config().toString()), cli::line);
    }
}

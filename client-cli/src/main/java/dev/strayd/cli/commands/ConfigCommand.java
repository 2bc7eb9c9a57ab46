package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.Config;
import dev.strayd.spec.ProblemException;

final class ConfigCommand extends Command {
    ConfigCommand() {
        super("config", """
                Show the settings in force, as YAML.
                The daemon picks up changes to the file by itself.
                """, "strayctl config", "$EDITOR \"$(strayctl config path)\"");
        addSubcommands(new ConfigPathCommand());
    }

    @Override
    public int run(CommandContext cli) {
        Config config =
                cli.show(cli.api().request(Call.post("/config/reload"), Config.class), shown -> print(cli, shown));
        if (config.error() != null) {
            throw ProblemException.misconfigured(
                    "bad_config", config.error(), "The daemon keeps the last good settings, shown above.");
        }
        return OK;
    }

    private static void print(CommandContext cli, Config config) {
        Terminal terminal = cli.terminal();
        terminal.line(Style.QUIET.of("# " + cli.display(config.path())
                + (config.exists() ? "" : " does not exist; these are the defaults")));
        String section = "";
        for (Config.Setting setting : config.settings()) {
            int dot = setting.key().indexOf('.');
            if (dot > 0 && !setting.key().substring(0, dot).equals(section)) {
                section = setting.key().substring(0, dot);
                terminal.line(Style.HEADING.of(section + ":"));
            }
            String indent = dot > 0 ? "  " : "";
            String usual = setting.value().equals(setting.defaultValue()) ? "" : " Default: " + setting.defaultValue();
            terminal.line(Style.QUIET.of(indent + "# " + setting.description() + usual));
            terminal.line(indent + setting.key().substring(dot + 1) + ": " + setting.value());
        }
    }

    /** Needs no daemon, since a broken file is what may keep one from starting. */
    private static final class ConfigPathCommand extends Command {
        ConfigPathCommand() {
            super("path", "Print where the file is, or would be.", "strayctl config path");
        }

        @Override
        public int run(CommandContext cli) {
            cli.show(Reply.ofText("path", cli.places().config().toString()), cli.terminal()::line);
            return OK;
        }
    }
}

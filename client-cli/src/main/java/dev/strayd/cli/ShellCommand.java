package dev.strayd.cli;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import java.nio.file.Path;

/** {@code strayctl shell} prints the shell functions for {@code cd}, completion and counting visits. */
final class ShellCommand extends Command {
    ShellCommand() {
        super("shell", "Set a shell up for `strayctl cd`, completion and counting visits.");
        examples("strayctl shell init --help");
        addSubcommands(new ShellInitCommand());
    }

    /** {@code shell init} prints a shell's functions. It runs whenever a shell starts, so it starts no daemon. */
    private static final class ShellInitCommand extends Command {
        private final Argument<ShellDialect> shell =
                required(choice(ShellDialect.class), "SHELL", "bash, zsh or fish.");

        ShellInitCommand() {
            super("init", "Print the functions for a shell's start-up file to load.");
            examples(
                    "eval \"$(strayctl shell init bash)\"    # in ~/.bashrc",
                    "eval \"$(strayctl shell init zsh)\"     # in ~/.zshrc, after compinit",
                    "strayctl shell init fish | source     # in ~/.config/fish/config.fish");
        }

        @Override
        public void run(CommandContext cli) {
            Path launcher = Path.of(cli.environment().getOrDefault("STRAYD_LAUNCHER", "strayd"))
                    .resolveSibling("strayctl");
            cli.show(Reply.ofText("script", shell.get().script(launcher, new Strayctl("").spec())), cli::verbatim);
        }
    }
}

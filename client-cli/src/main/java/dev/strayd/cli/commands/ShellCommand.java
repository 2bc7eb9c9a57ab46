package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import java.nio.file.Path;

final class ShellCommand extends Command {
    ShellCommand() {
        super(
                "shell",
                "Set a shell up for `strayctl cd`, completion and counting visits.",
                "strayctl shell init --help");
        addSubcommands(new ShellInitCommand());
    }

    @Override
    public int run(CommandContext cli) {
        throw missingSubcommand();
    }

    /** It runs at every start of a shell, so it starts no daemon. */
    private static final class ShellInitCommand extends Command {
        private final Argument<ShellDialect> shell = declare(
                Argument.single(Argument.Kind.choice(ShellDialect.class), 0, true, "SHELL", "bash, zsh or fish."));

        ShellInitCommand() {
            super(
                    "init",
                    "Print the functions for a shell's start-up file to load.",
                    "eval \"$(strayctl shell init bash)\"    # in ~/.bashrc",
                    "eval \"$(strayctl shell init zsh)\"     # in ~/.zshrc, after compinit",
                    "strayctl shell init fish | source     # in ~/.config/fish/config.fish");
        }

        @Override
        public int run(CommandContext cli) {
            Path launcher = Path.of(cli.environment().getOrDefault("STRAYD_LAUNCHER", "strayd"))
                    .resolveSibling("strayctl");
            cli.show(
                    Reply.ofText("script", shell.get().script(launcher, new Strayctl("").spec())),
                    cli.terminal()::verbatim);
            return OK;
        }
    }
}

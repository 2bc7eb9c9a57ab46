package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import java.nio.file.Path;

final class ShellCommand extends Command {
    ShellCommand() {
        super(
                "shell",
                "Set a shell up for `strayctl cd`, completion and counting visits.",
                "strayctl shell init --help");
        offer(new Init());
    }

    @Override
    public int run(Session session) {
        throw missingSubcommand();
    }

    /** It runs at every start of a shell, so it starts no daemon. */
    private static final class Init extends Command {
        private final Argument<Shell> shell =
                declare(Argument.single(Argument.Kind.choice(Shell.class), 0, true, "SHELL", "bash, zsh or fish."));

        Init() {
            super(
                    "init",
                    "Print the functions for a shell's start-up file to load.",
                    "eval \"$(strayctl shell init bash)\"    # in ~/.bashrc",
                    "eval \"$(strayctl shell init zsh)\"     # in ~/.zshrc, after compinit",
                    "strayctl shell init fish | source     # in ~/.config/fish/config.fish");
        }

        @Override
        public int run(Session session) {
            Path launcher = Path.of(session.environment().getOrDefault("STRAYD_LAUNCHER", "strayd"))
                    .resolveSibling("strayctl");
            session.show(
                    Reply.ofText("script", shell.get().script(launcher, new Strayctl("").spec())),
                    session.terminal()::verbatim);
            return OK;
        }
    }
}

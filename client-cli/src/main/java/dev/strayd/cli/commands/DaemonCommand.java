package dev.strayd.cli.commands;

import dev.strayd.cli.client.ApiClient;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.spec.Config;
import dev.strayd.spec.Health;
import dev.strayd.spec.ProblemException;
import java.util.Optional;
import java.util.function.Function;

final class DaemonCommand extends Command {
    private static final int NOT_RUNNING = 3;

    DaemonCommand() {
        super("daemon", "Start or stop the daemon by hand.", "strayctl daemon restart");
        addSubcommands(
                step("start", "Start it, and return once it answers.", DaemonCommand::start),
                step("stop", "Stop it, and return once it is gone.", DaemonCommand::stop),
                step("restart", "Stop it if it runs, then start it.", DaemonCommand::restart),
                step(
                        "status",
                        "Say whether it runs, without starting it; exits with 3 if not.",
                        DaemonCommand::status));
    }

    @Override
    public int run(CommandContext cli) {
        throw missingSubcommand();
    }

    private static int start(CommandContext cli) {
        return running(cli, cli.control().ensureRunning(cli.terminal()::say));
    }

    /** A daemon that runs on its last good settings would not come back. */
    private static int restart(CommandContext cli) {
        ApiClient api = cli.control().api();
        Optional<String> broken = Optional.empty();
        try {
            broken = api.health()
                    .map(running -> api.request(Call.post("/config/reload"), Config.class)
                            .value()
                            .error());
        } catch (ProblemException e) {
            cli.terminal().say("The daemon does not answer; stopping it all the same.");
        }
        if (broken.isPresent()) {
            throw ProblemException.misconfigured("bad_config", broken.get(), "The daemon was left running.");
        }
        cli.control().stop();
        return start(cli);
    }

    private static int stop(CommandContext cli) {
        cli.terminal()
                .say(cli.control()
                        .stop()
                        .map(pid -> "Stopped the daemon (pid " + pid + ").")
                        .orElse("No daemon was running."));
        return OK;
    }

    private static int status(CommandContext cli) {
        Optional<Reply<Health>> health = cli.control().api().health();
        if (health.isEmpty()) {
            cli.terminal().say("No daemon is running.");
            return NOT_RUNNING;
        }
        return running(cli, health.get());
    }

    private static int running(CommandContext cli, Reply<Health> reply) {
        cli.show(
                reply,
                health ->
                        cli.terminal().line("strayd " + health.version() + " is running (pid " + health.pid() + ")."));
        return OK;
    }

    private static Command step(String name, String summary, Function<CommandContext, Integer> action) {
        return new Command(name, summary, "strayctl daemon " + name) {
            @Override
            public int run(CommandContext cli) {
                return action.apply(cli);
            }
        };
    }
}

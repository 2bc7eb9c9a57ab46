package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.ApiClient;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.DaemonControl;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.spec.Config;
import dev.strayd.spec.Health;
import dev.strayd.spec.ProblemException;
import java.util.Optional;
import java.util.function.Consumer;

/** {@code strayctl daemon} starts, stops and restarts the daemon. */
final class DaemonCommand extends Command {
    private static final int NOT_RUNNING = 3;

    DaemonCommand() {
        super("daemon", "Start or stop the daemon by hand.");
        examples("strayctl daemon restart");
        addVerb("start", "Start it, and return once it answers.", DaemonCommand::start);
        addVerb("stop", "Stop it, and return once it is gone.", DaemonCommand::stop);
        addVerb("restart", "Stop it if it runs, then start it.", DaemonCommand::restart);
        addVerb("status", "Say whether it runs, without starting it; exits with 3 if not.", DaemonCommand::status);
    }

    private void addVerb(String name, String summary, Consumer<CommandContext> action) {
        addAction(name, summary, "strayctl daemon " + name, action);
    }

    private static void start(CommandContext cli) {
        showRunning(cli, new DaemonControl(cli.environment()).ensureRunning(cli::say));
    }

    /** Restarts the daemon, unless the settings file is broken: a daemon stopped then could not start again. */
    private static void restart(CommandContext cli) {
        var api = new ApiClient(cli.places());
        String configError = null;
        try {
            if (api.health().isPresent()) {
                Reply<Config> config = api.request(Call.post("/config/reload"), Config.class);
                configError = config.value().error();
            }
        } catch (ProblemException e) {
            cli.say("The daemon does not answer; stopping it all the same.");
        }
        if (configError != null) {
            throw ProblemException.misconfigured("bad_config", configError, "The daemon was left running.");
        }
        new DaemonControl(cli.environment()).stop();
        start(cli);
    }

    private static void stop(CommandContext cli) {
        Optional<Long> stopped = new DaemonControl(cli.environment()).stop();
        cli.say(stopped.map(pid -> "Stopped the daemon (pid " + pid + ").").orElse("No daemon was running."));
    }

    private static void status(CommandContext cli) {
        Optional<Reply<Health>> health = new ApiClient(cli.places()).health();
        if (health.isEmpty()) {
            cli.say("No daemon is running.");
            cli.exitWith(NOT_RUNNING);
            return;
        }
        showRunning(cli, health.get());
    }

    private static void showRunning(CommandContext cli, Reply<Health> reply) {
        cli.show(reply, health -> cli.line("strayd " + health.version() + " is running (pid " + health.pid() + ")."));
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Api;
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
        offer(
                step("start", "Start it, and return once it answers.", DaemonCommand::start),
                step("stop", "Stop it, and return once it is gone.", DaemonCommand::stop),
                step("restart", "Stop it if it runs, then start it.", DaemonCommand::restart),
                step(
                        "status",
                        "Say whether it runs, without starting it; exits with 3 if not.",
                        DaemonCommand::status));
    }

    @Override
    public int run(Session session) {
        throw missingSubcommand();
    }

    private static int start(Session session) {
        return running(session, session.control().ensureRunning(session.terminal()::say));
    }

    /** A daemon that runs on its last good settings would not come back. */
    private static int restart(Session session) {
        Api api = session.control().api();
        Optional<String> broken = Optional.empty();
        try {
            broken = api.health()
                    .map(running -> api.one(Call.post("/config/reload"), Config.class)
                            .value()
                            .error());
        } catch (ProblemException e) {
            session.terminal().say("The daemon does not answer; stopping it all the same.");
        }
        if (broken.isPresent()) {
            throw ProblemException.misconfigured("bad_config", broken.get(), "The daemon was left running.");
        }
        session.control().stop();
        return start(session);
    }

    private static int stop(Session session) {
        session.terminal()
                .say(session.control()
                        .stop()
                        .map(pid -> "Stopped the daemon (pid " + pid + ").")
                        .orElse("No daemon was running."));
        return OK;
    }

    private static int status(Session session) {
        Optional<Reply<Health>> health = session.control().api().health();
        if (health.isEmpty()) {
            session.terminal().say("No daemon is running.");
            return NOT_RUNNING;
        }
        return running(session, health.get());
    }

    private static int running(Session session, Reply<Health> reply) {
        session.show(
                reply,
                health -> session.terminal()
                        .line("strayd " + health.version() + " is running (pid " + health.pid() + ")."));
        return OK;
    }

    private static Command step(String name, String summary, Function<Session, Integer> action) {
        return new Command(name, summary, "strayctl daemon " + name) {
            @Override
            public int run(Session session) {
                return action.apply(session);
            }
        };
    }
}

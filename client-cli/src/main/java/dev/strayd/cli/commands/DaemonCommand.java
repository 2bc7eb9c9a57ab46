package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.spec.Health;
import java.util.Optional;
import java.util.function.Function;

final class DaemonCommand extends Command {
    private static final int NOT_RUNNING = 3;

    DaemonCommand() {
        super("daemon", "Start or stop the daemon by hand.", "strayctl daemon restart");
        offer(
                step("start", "Start it, and return once it answers.", DaemonCommand::start),
                step("stop", "Stop it, and return once it is gone.", DaemonCommand::stop),
                step("restart", "Stop it if it runs, then start it.", session -> {
                    session.control().stop();
                    return start(session);
                }),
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

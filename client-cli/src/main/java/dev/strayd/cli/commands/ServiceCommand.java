package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.Service;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

final class ServiceCommand extends Command {
    ServiceCommand() {
        super(
                "service",
                "Have systemd or launchd run the daemon.",
                "strayctl service install && systemctl --user enable --now strayd");
        offer(new Install(), new Uninstall());
    }

    @Override
    public int run(Session session) {
        throw missingSubcommand();
    }

    private abstract static class Step extends Command {
        private final Argument<Service.Manager> manager = declare(Argument.option(
                Argument.Kind.choice(Service.Manager.class),
                "NAME",
                "systemd or launchd; this system's if none.",
                "--manager"));

        Step(String name, String description) {
            super(name, description, "strayctl service " + name);
        }

        Service call(Session session, String ifDone, String ifNotNeeded) {
            var request = new Service.Request(
                    manager.given().orElse(null),
                    session.places().home(),
                    session.places().configHome());
            return session.show(
                    session.api().one(Call.post("/service/" + spec().name(), request), Service.class), service -> {
                        String file = session.name(service.path());
                        session.terminal().line(service.write() == null ? file + ifNotNeeded : ifDone + file + ".");
                    });
        }

        /** There may be no user manager here, as in a container, and the file is of use all the same. */
        static boolean systemctl(Session session, String... arguments) {
            var command = new ArrayList<>(List.of("systemctl", "--user"));
            command.addAll(List.of(arguments));
            var builder = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectErrorStream(true);
            builder.environment().clear();
            builder.environment().putAll(session.environment());
            try {
                return builder.start().onExit().join().exitValue() == 0;
            } catch (IOException e) {
                return false;
            }
        }
    }

    private static final class Install extends Step {
        Install() {
            super("install", "Write the service's file, with this installation's paths.");
        }

        @Override
        public int run(Session session) {
            Terminal terminal = session.terminal();
            // The daemon describes itself, so it has to be the one that this installation would start.
            session.control().stopIfFromElsewhere();
            Service service = call(session, "Wrote ", " is up to date.");
            session.sayHowToUndo(service.write());
            if (service.manager() == Service.Manager.LAUNCHD) {
                terminal.say("Start it now and at each login: launchctl bootstrap gui/$(id -u) "
                        + Words.shellWord(service.path().toString()));
                return OK;
            }
            if (!systemctl(session, "daemon-reload")) {
                terminal.say(
                        "systemd's user manager did not answer. Once it does, run: systemctl --user daemon-reload");
            }
            terminal.say("Start it now and at each login: systemctl --user enable --now strayd");
            return OK;
        }
    }

    private static final class Uninstall extends Step {
        Uninstall() {
            super("uninstall", "Delete the service's file.\nA daemon that runs goes on running.");
        }

        @Override
        public int run(Session session) {
            Terminal terminal = session.terminal();
            Service service = call(session, "Deleted ", " does not exist.");
            if (service.write() != null && service.manager() == Service.Manager.LAUNCHD) {
                terminal.say("Unload it: launchctl bootout gui/$(id -u)/dev.strayd");
            } else if (service.write() != null) {
                systemctl(session, "disable", "strayd");
                systemctl(session, "daemon-reload");
            }
            return OK;
        }
    }
}

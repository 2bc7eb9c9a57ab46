package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Terminal;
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
        addSubcommands(new ServiceInstallCommand(), new ServiceUninstallCommand());
    }

    @Override
    public int run(CommandContext cli) {
        throw missingSubcommand();
    }

    private abstract static class ServiceFileCommand extends Command {
        private final Argument<Service.Manager> manager = declare(Argument.option(
                Argument.Kind.choice(Service.Manager.class),
                "NAME",
                "systemd or launchd; this system's if none.",
                "--manager"));

        ServiceFileCommand(String name, String description) {
            super(name, description, "strayctl service " + name);
        }

        Service call(CommandContext cli, String ifDone, String ifNotNeeded) {
            var request = new Service.Request(
                    manager.given().orElse(null),
                    cli.places().home(),
                    cli.places().configHome());
            return cli.show(
                    cli.api().request(Call.post("/service/" + spec().name(), request), Service.class), service -> {
                        String file = cli.display(service.path());
                        cli.terminal().line(service.write() == null ? file + ifNotNeeded : ifDone + file + ".");
                    });
        }

        /** There may be no user manager here, as in a container, and the file is of use all the same. */
        static boolean systemctl(CommandContext cli, String... arguments) {
            var command = new ArrayList<>(List.of("systemctl", "--user"));
            command.addAll(List.of(arguments));
            var builder = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectErrorStream(true);
            builder.environment().clear();
            builder.environment().putAll(cli.environment());
            try {
                return builder.start().onExit().join().exitValue() == 0;
            } catch (IOException e) {
                return false;
            }
        }
    }

    private static final class ServiceInstallCommand extends ServiceFileCommand {
        ServiceInstallCommand() {
            super("install", "Write the service's file, with this installation's paths.");
        }

        @Override
        public int run(CommandContext cli) {
            Terminal terminal = cli.terminal();
            // The daemon describes itself, so it has to be the one that this installation would start.
            cli.control().stopIfFromAnotherInstallation();
            Service service = call(cli, "Wrote ", " is up to date.");
            cli.sayHowToUndo(service.write());
            if (service.manager() == Service.Manager.LAUNCHD) {
                terminal.say("Start it now and at each login: launchctl bootstrap gui/$(id -u) "
                        + Formatting.shellWord(service.path().toString()));
                return OK;
            }
            if (!systemctl(cli, "daemon-reload")) {
                terminal.say(
                        "systemd's user manager did not answer. Once it does, run: systemctl --user daemon-reload");
            }
            terminal.say("Start it now and at each login: systemctl --user enable --now strayd");
            return OK;
        }
    }

    private static final class ServiceUninstallCommand extends ServiceFileCommand {
        ServiceUninstallCommand() {
            super("uninstall", "Delete the service's file.\nA daemon that runs goes on running.");
        }

        @Override
        public int run(CommandContext cli) {
            Terminal terminal = cli.terminal();
            Service service = call(cli, "Deleted ", " does not exist.");
            if (service.write() != null && service.manager() == Service.Manager.LAUNCHD) {
                terminal.say("Unload it: launchctl bootout gui/$(id -u)/dev.strayd");
            } else if (service.write() != null) {
                systemctl(cli, "disable", "strayd");
                systemctl(cli, "daemon-reload");
            }
            return OK;
        }
    }
}

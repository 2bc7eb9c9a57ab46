package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.DaemonControl;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Service;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code strayctl service} installs and uninstalls the daemon's systemd or launchd file. */
final class ServiceCommand extends Command {
    ServiceCommand() {
        super("service", "Have systemd or launchd run the daemon.");
        examples("strayctl service install && systemctl --user enable --now strayd");
        addSubcommands(new ServiceInstallCommand(), new ServiceUninstallCommand());
    }

    private abstract static class ServiceFileCommand extends Command {
        private final Argument<Service.Manager> manager = option(
                choice(Service.Manager.class), "NAME", "systemd or launchd; this system's if none.", "--manager");

        ServiceFileCommand(String name, String description) {
            super(name, description);
            examples("strayctl service " + name);
        }

        Service call(CommandContext cli, String ifDone, String ifNotNeeded) {
            var request = new Service.Request(
                    manager.orNull(), cli.places().home(), cli.places().configHome());
            return cli.show(Call.post("/service/" + spec().name(), request), Service.class, service -> {
                String file = cli.display(service.path());
                cli.line(service.write() == null ? file + ifNotNeeded : ifDone + file + ".");
            });
        }

        /** Runs {@code systemctl --user} and returns whether it worked. A container may have no user manager. */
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
        public void run(CommandContext cli) {
            // The daemon writes its own paths into the service file, so it must be this installation's daemon.
            new DaemonControl(cli.environment()).stopIfFromAnotherInstallation();
            Service service = call(cli, "Wrote ", " is up to date.");
            WriteView.sayHowToUndo(cli, service.write());
            if (service.manager() == Service.Manager.LAUNCHD) {
                cli.say("Start it now and at each login: launchctl bootstrap gui/$(id -u) "
                        + Formatting.shellWord(service.path().toString()));
                return;
            }
            if (!systemctl(cli, "daemon-reload")) {
                cli.say("systemd's user manager did not answer. Once it does, run: systemctl --user daemon-reload");
            }
            cli.say("Start it now and at each login: systemctl --user enable --now strayd");
        }
    }

    private static final class ServiceUninstallCommand extends ServiceFileCommand {
        ServiceUninstallCommand() {
            super("uninstall", "Delete the service's file.");
            details("A daemon that runs goes on running.");
        }

        @Override
        public void run(CommandContext cli) {
            Service service = call(cli, "Deleted ", " does not exist.");
            if (service.write() != null && service.manager() == Service.Manager.LAUNCHD) {
                cli.say("Unload it: launchctl bootout gui/$(id -u)/dev.strayd");
            } else if (service.write() != null) {
                systemctl(cli, "disable", "strayd");
                systemctl(cli, "daemon-reload");
            }
        }
    }
}

package dev.strayd.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Service;
import dev.strayd.spec.Write;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Installs and uninstalls the systemd or launchd unit file, as a logged write. The unit runs this daemon's own launcher
 * with this daemon's own environment, so an API caller cannot choose what is executed.
 */
public final class ServiceFeature implements Feature {
    private final Places places;
    private final Map<String, String> environment;
    private final SafeWriter writer;
    private final Worker writes;

    public ServiceFeature(Places places, Map<String, String> environment, SafeWriter writer, Worker writes) {
        this.places = places;
        this.environment = environment;
        this.writer = writer;
        this.writes = writes;
    }

    @Override
    public void declare(Router router) {
        router.post("/service/install", request -> install(request.body(Service.Request.class)));
        router.post("/service/uninstall", request -> uninstall(request.body(Service.Request.class)));
    }

    private Service install(Service.Request request) {
        String launcher = environment.get("STRAYD_LAUNCHER");
        if (launcher == null) {
            throw ProblemException.misconfigured(
                    "no_launcher",
                    "this daemon was not started by bin/strayd, so its launcher is unknown",
                    "Run `strayctl daemon restart`.");
        }
        Service.Manager manager = managerOf(request);
        String text = switch (manager) {
            case SYSTEMD -> UnitFiles.systemd(Path.of(launcher), variables());
            case LAUNCHD -> UnitFiles.launchd(Path.of(launcher), variables());
        };
        return change(manager, pathOf(manager, request), Optional.of(new FileContent(text.getBytes(UTF_8))));
    }

    private Service uninstall(Service.Request request) {
        Service.Manager manager = managerOf(request);
        return change(manager, pathOf(manager, request), Optional.empty());
    }

    private Service change(Service.Manager manager, Path path, Optional<FileContent> wanted) {
        return writes.call(() -> {
            try {
                Optional<FileSnapshot> onDisk = FileSnapshot.of(path);
                if (onDisk.map(FileSnapshot::digest).equals(wanted.map(FileContent::digest))) {
                    return new Service(manager, path, null);
                }
                Files.createDirectories(requireNonNull(path.getParent()));
                var mode = PosixFilePermissions.fromString("rw-r--r--");
                Write write = writer.apply(new FileChange(path, onDisk, wanted, mode, Write.Cause.SERVICE));
                return new Service(manager, path, write);
            } catch (IOException e) {
                throw IoErrors.problem(path, e);
            }
        });
    }

    /** Returns the variables that the service needs to find this daemon's Java and folders, as it inherits few. */
    private Map<String, String> variables() {
        var variables = new TreeMap<>(places.environment());
        variables.put("JAVA_HOME", System.getProperty("java.home"));
        for (String name : List.of("STRAYD_PORT", "STRAYD_JAVA_OPTS")) {
            Optional.ofNullable(environment.get(name)).ifPresent(value -> variables.put(name, value));
        }
        return variables;
    }

    private static Service.Manager managerOf(Service.Request request) {
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        return requireNonNullElse(request.manager(), mac ? Service.Manager.LAUNCHD : Service.Manager.SYSTEMD);
    }

    private Path pathOf(Service.Manager manager, Service.Request request) {
        Path configHome = requireNonNullElse(request.configHome(), places.configHome());
        Path home = requireNonNullElse(request.home(), places.home());
        return switch (manager) {
            case SYSTEMD -> RealPaths.of(configHome.resolve("systemd/user/strayd.service"));
            case LAUNCHD -> RealPaths.of(home.resolve("Library/LaunchAgents/dev.strayd.plist"));
        };
    }
}

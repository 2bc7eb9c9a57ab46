package dev.strayd.context;

import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks the directory and the environment that a caller gives, and makes an {@link AgentLaunch} of them. */
public final class LaunchFactory {
    private final List<String> variables;
    private final Places places;
    private final StateFiles stateFiles;

    public LaunchFactory(LoaderRegistry loaders, Places places) {
        this.variables = loaders.variables();
        this.places = places;
        this.stateFiles = StateFiles.of(places);
    }

    /** Makes a launch with the caller's variables, given as {@code NAME=VALUE}. Without HOME, strayd's is taken. */
    public AgentLaunch launchIn(Path realDirectory, List<String> environment) {
        var values = new HashMap<String, String>();
        for (String entry : environment) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2 || !variables.contains(parts[0]) || entry.indexOf('\0') >= 0) {
                throw ProblemException.badInput(
                        "bad_query",
                        "'" + parts[0] + "' is not NAME=VALUE for a variable that an agent reads",
                        "They are: " + String.join(", ", variables) + ".");
            }
            values.put(parts[0], parts[1]);
        }
        String home = values.getOrDefault("HOME", "");
        if (!home.startsWith("/")) {
            home = places.home().toString();
            values.putIfAbsent("XDG_CONFIG_HOME", places.configHome().toString());
        }
        values.put("HOME", RealPaths.ofDirectory(Path.of(home)).toString());
        return new AgentLaunch(realDirectory, Optional.empty(), values, Set.of(), Optional.empty());
    }

    /** Returns the directory's real path, and refuses anything but an existing directory outside strayd's state. */
    public Path requireDirectory(Path dir) {
        Path real = RealPaths.ofDirectory(dir);
        stateFiles.requireOutside(real);
        if (!Files.exists(real)) {
            throw ProblemException.notFound("not_found", "there is no directory " + dir, "Check the path.");
        } else if (!Files.isDirectory(real)) {
            throw ProblemException.badInput(
                    "not_a_directory",
                    dir + " is not a directory",
                    "Name the folder that an agent would be started in.");
        }
        return real;
    }
}

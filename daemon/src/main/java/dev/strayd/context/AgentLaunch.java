package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The circumstances in which an agent is started.
 *
 * @param file the file that the agent then works on
 * @param switchedOff the files that the user says are off in the agent's panel
 * @param version the agent's version, if the user has named it
 */
public record AgentLaunch(
        Path dir,
        Optional<Path> file,
        Map<String, String> environment,
        Set<Path> switchedOff,
        Optional<AgentVersion> version) {
    public AgentLaunch at(Path otherDir, Optional<Path> otherFile) {
        return new AgentLaunch(otherDir, otherFile, environment, switchedOff, version);
    }

    /** Returns the same user's launch in another directory, working on no file. */
    public AgentLaunch in(Path otherDir) {
        return at(otherDir, Optional.empty());
    }

    /** Returns this launch without the named version, which is one agent's and means nothing to the others. */
    AgentLaunch ofAnyVersion() {
        return new AgentLaunch(dir, file, environment, switchedOff, Optional.empty());
    }

    public Path home() {
        return Path.of(requireNonNull(environment.get("HOME")));
    }

    public Optional<Path> folder(String variable) {
        return Optional.ofNullable(environment.get(variable))
                .filter(value -> !value.isEmpty())
                .flatMap(value -> CachedFileSystem.resolve(dir, value));
    }

    public Path configHome() {
        return folder("XDG_CONFIG_HOME").orElse(home().resolve(".config"));
    }

    public boolean isTrue(String variable) {
        return environment.getOrDefault(variable, "").strip().matches("(?i)1|true|yes|on");
    }

    /** Resolves a path from a settings file or an import, in which {@code ~} stands for the home folder. */
    public Optional<Path> expand(Path base, String text) {
        return (text + "/").startsWith("~/")
                ? CachedFileSystem.resolve(home(), "." + text.substring(1))
                : CachedFileSystem.resolve(base, text);
    }

    /** Returns the directories from {@code top} down to the start directory, both included. */
    public List<Path> downFrom(Path top) {
        return between(top, dir);
    }

    /** Returns the directories below the start directory on the way to the file being worked on, outermost first. */
    public List<Path> towardsFile() {
        List<Path> chain =
                file.map(Path::getParent).map(parent -> between(dir, parent)).orElse(List.of());
        return chain.stream().skip(1).toList();
    }

    /** Returns the directories from {@code root} down to the start directory, and on to the file being worked on. */
    public List<Path> rootToFile(Path root) {
        return Stream.concat(downFrom(root).stream(), towardsFile().stream()).toList();
    }

    private static List<Path> between(Path top, Path bottom) {
        var chain = new ArrayDeque<Path>();
        for (Path directory = bottom;
                directory != null && directory.startsWith(top);
                directory = directory.getParent()) {
            chain.addFirst(directory);
        }
        return List.copyOf(chain);
    }
}

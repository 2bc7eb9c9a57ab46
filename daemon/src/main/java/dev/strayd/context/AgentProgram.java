package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a recorded agent is installed, and the releases of it that were recorded.
 *
 * @param command the name under which it is on the {@code PATH}
 * @param recorded the recorded releases, the oldest first
 */
public record AgentProgram(String command, String npmPackage, List<String> recorded) {
    /** How far above the program its package's manifest, or a folder named for its version, can be. */
    private static final int MAX_LEVELS = 4;

    public static AgentProgram of(String command, String npmPackage, String... recorded) {
        return new AgentProgram(command, npmPackage, List.of(recorded));
    }

    public String newest() {
        return recorded.get(recorded.size() - 1);
    }

    /** Returns the newest recorded release that is not after this one, or else the oldest. */
    String nearestRecorded(AgentVersion version) {
        return recorded.stream()
                .filter(release -> !version.isBefore(release))
                .reduce((older, newer) -> newer)
                .orElse(recorded.get(0));
    }

    /** Reads the version of the first such program on the caller's {@code PATH}, without running it. */
    Optional<AgentVersion> installed(AgentLaunch launch, CachedFileSystem disk) {
        return Stream.of(launch.environment().getOrDefault("PATH", "").split(":", -1))
                .filter(folder -> folder.startsWith("/"))
                .map(folder -> Path.of(folder, command))
                .filter(disk::isFile)
                .findFirst()
                .map(disk::real)
                .flatMap(program -> RealPaths.upwardsFrom(program)
                        .limit(MAX_LEVELS + 1)
                        .flatMap(place ->
                                inManifest(place.resolve("package.json"), disk).or(() -> inName(place)).stream())
                        .findFirst());
    }

    private Optional<AgentVersion> inManifest(Path manifest, CachedFileSystem disk) {
        try {
            JsonNode keys = ConfigFormat.json()
                    .parse(disk.read(manifest).map(TextFile::text).orElse(""));
            return keys.path("name").asText().startsWith(npmPackage)
                    ? AgentVersion.parse(keys.path("version").asText())
                    : Optional.empty();
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    /** Reads a path such as {@code COMMAND/versions/2.1.3} or Homebrew's {@code COMMAND/2.1.3}, but not Node's {@code node/v22.1.0}. */
    private Optional<AgentVersion> inName(Path place) {
        String above = String.valueOf(place.getParent()).replaceFirst("/(versions|releases)$", "");
        return above.substring(above.lastIndexOf('/') + 1).contains(command)
                ? AgentVersion.parse(String.valueOf(place.getFileName()))
                : Optional.empty();
    }
}

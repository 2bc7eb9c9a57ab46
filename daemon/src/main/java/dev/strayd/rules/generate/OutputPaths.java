package dev.strayd.rules.generate;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Agents;
import dev.strayd.disk.RealPaths;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.ruler.RulerFolder;
import dev.strayd.rules.ruler.RulerToml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a project's outputs really go. They stay inside it, through linked folders too, and out of {@code .git} and the
 * rules.
 */
record OutputPaths(RulerFolder folder, RecordingReader reader) {
    /** Empty, with a note, if the usual place cannot be written. */
    Optional<Path> usual(String relative) {
        return allowed(RealPaths.of(folder.project().resolve(relative)), relative);
    }

    Optional<Path> usualFolder(String relative) {
        return allowed(RealPaths.ofDirectory(folder.project().resolve(relative)), relative);
    }

    /**
     * The first of these keys that the agent's table sets. A place that the user chose and that cannot be used is an
     * error.
     */
    Optional<Path> configured(Agent agent, List<String> keys) {
        RulerToml config = folder.config();
        return keys.stream()
                .filter(key -> !config.of(agent).path(key).asText().isEmpty())
                .findFirst()
                .map(key -> {
                    String given = config.of(agent).get(key).asText();
                    boolean plain = given.chars().noneMatch(Character::isISOControl);
                    Path real = RealPaths.of(
                            folder.project().resolve(plain ? given : "").normalize());
                    objection(real).ifPresent(why -> {
                        throw config.error(
                                config.placeOf(agent, key), "'" + given + "' " + why, "Name a file in the project.");
                    });
                    return real;
                });
    }

    /**
     * {@code CLAUDE.md} is often a link to {@code AGENTS.md}. The link stays, and the file that it names is written in
     * its place.
     */
    Path pastLink(Path rules) {
        Path real = RealPaths.ofDirectory(rules);
        if (Files.isSymbolicLink(rules) && real.equals(rules)) {
            real = danglingDestination(rules);
        }
        Path destination = real;
        boolean usual = Agents.GENERATED_FOR.stream()
                .anyMatch(
                        agent -> folder.project().resolve(agent.gets().rules()).equals(destination));
        if (destination.equals(rules) || !usual) {
            return rules;
        }
        reader.note(relative(rules) + " is a link to " + relative(destination) + ", so only that file is written.");
        return destination;
    }

    String relative(Path real) {
        return folder.project().relativize(real).toString();
    }

    private static Path danglingDestination(Path link) {
        try {
            return RealPaths.of(link.resolveSibling(Files.readSymbolicLink(link)));
        } catch (IOException e) {
            return link;
        }
    }

    private Optional<Path> allowed(Path real, String relative) {
        Optional<String> objection = objection(real);
        objection.ifPresent(why ->
                reader.note("Skipped " + folder.project().resolve(relative) + ": through a link it " + why + "."));
        return objection.isPresent() ? Optional.empty() : Optional.of(real);
    }

    private Optional<String> objection(Path real) {
        if (!real.startsWith(folder.project()) || real.equals(folder.project())) {
            return Optional.of("is not inside the project");
        }
        String inside = ("/" + relative(real) + "/").toLowerCase(Locale.ROOT);
        if (inside.contains("/.git/")) {
            return Optional.of("is inside .git");
        }
        if (real.endsWith(".gitignore")) {
            return Optional.of("is Git's ignore file");
        }
        boolean inRules = inside.contains("/.ruler/")
                || Stream.of(folder.path(), folder.own("skills"), folder.own("agents"))
                        .map(RealPaths::ofDirectory)
                        .anyMatch(real::startsWith);
        return inRules ? Optional.of("is inside the rules folder, where it would be read back") : Optional.empty();
    }
}

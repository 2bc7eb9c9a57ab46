package dev.strayd.rules.generate;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.RealPaths;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Resolves where a project's outputs go. Even through links they stay in the project, and out of Git's and the rules'
 * folders.
 */
public record OutputPaths(RuleSet source, AgentRegistry agents, RecordingReader reader) {
    /** Returns the real path of an agent's usual file, or empty, with a note, if a link leads it out of bounds. */
    public Optional<Path> usual(String relative) {
        return allowed(RealPaths.of(source.project().resolve(relative)), relative);
    }

    Optional<Path> usualFolder(String relative) {
        return allowed(RealPaths.ofDirectory(source.project().resolve(relative)), relative);
    }

    /** Returns the real path of a file that the user chose. One that is out of bounds is an error, not a note. */
    Path chosen(RuleSet.ChosenPath chosen) {
        boolean plain = chosen.text().chars().noneMatch(Character::isISOControl);
        Path real = RealPaths.of(
                source.project().resolve(plain ? chosen.text() : "").normalize());
        objection(real).ifPresent(why -> {
            throw RecordingReader.error(
                    chosen.file(), chosen.line(), "'" + chosen.text() + "' " + why, "Name a file in the project.");
        });
        return real;
    }

    /**
     * One agent's rules file is often a link to another's. The link then stays, and only its destination is written.
     */
    Path pastLink(Path rulesFile) {
        Path destination = RealPaths.ofDirectory(rulesFile);
        if (Files.isSymbolicLink(rulesFile) && destination.equals(rulesFile)) {
            destination = danglingDestination(rulesFile);
        }
        if (destination.equals(rulesFile) || !RulesOutput.isUsualFile(destination, source.project(), agents)) {
            return rulesFile;
        }
        reader.note(relative(rulesFile) + " is a link to " + relative(destination) + ", so only that file is written.");
        return destination;
    }

    public String relative(Path real) {
        return source.project().relativize(real).toString();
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
                reader.note("Skipped " + source.project().resolve(relative) + ": through a link it " + why + "."));
        return objection.isPresent() ? Optional.empty() : Optional.of(real);
    }

    private Optional<String> objection(Path real) {
        if (!real.startsWith(source.project()) || real.equals(source.project())) {
            return Optional.of("is not inside the project");
        }
        String inside = relative(real).toLowerCase(Locale.ROOT);
        if (("/" + inside + "/").contains("/.git/")) {
            return Optional.of("is inside .git");
        } else if (real.endsWith(".gitignore")) {
            return Optional.of("is Git's ignore file");
        }
        Stream<Path> sources = Stream.concat(Stream.of(source.folder()), RulesFolder.sourceFolders(source.project()));
        boolean inRules = RulesFolder.contains(Path.of(inside))
                || sources.map(RealPaths::ofDirectory).anyMatch(real::startsWith);
        return inRules ? Optional.of("is inside the rules folder, where it would be read back") : Optional.empty();
    }
}

package dev.strayd.rules.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.rules.model.SourceRule;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Every file that a run of rules should leave on disk, by real path. */
public final class DesiredOutputs {
    /**
     * A generated file that is strayd's from its first byte to its last.
     *
     * @param folder for a skill or subagent, the agent's folder that holds the file
     * @param source for a skill or subagent, the file that it is made from
     */
    public record OwnedFile(
            OutputKind kind,
            FileContent content,
            Set<PosixFilePermission> mode,
            Optional<Path> folder,
            Optional<Path> source) {
        static OwnedFile item(
                OutputKind kind, FileContent content, Set<PosixFilePermission> mode, Path folder, Path source) {
            return new OwnedFile(kind, content, mode, Optional.of(folder), Optional.of(source));
        }

        static OwnedFile of(OutputKind kind, String text) {
            return new OwnedFile(
                    kind,
                    new FileContent(text.getBytes(UTF_8)),
                    FileModes.ORDINARY,
                    Optional.empty(),
                    Optional.empty());
        }
    }

    /** One agent's change to a settings file. What strayd earlier put under the top-level {@code keys} goes first. */
    public record SettingsPatch(Set<String> keys, boolean backedUp, Consumer<ObjectNode> change) {}

    /** A settings file in which strayd's entries stand among the user's. */
    public record SharedFile(ConfigFormat format, List<SettingsPatch> patches) {
        /** Returns a copy of the settings with every patch applied. */
        public ObjectNode appliedTo(ObjectNode settings) {
            ObjectNode patched = settings.deepCopy();
            patches.forEach(patch -> patch.change().accept(patched));
            return patched;
        }
    }

    private final Map<Path, OwnedFile> ownedFiles = new LinkedHashMap<>();
    private final Map<Path, SharedFile> sharedFiles = new LinkedHashMap<>();
    private final Map<Path, Set<String>> owners = new HashMap<>();
    private final Set<Path> ignoredFiles = new HashSet<>();
    private final Map<Path, List<SourceRule>> rulesIn = new HashMap<>();

    public Map<Path, OwnedFile> ownedFiles() {
        return ownedFiles;
    }

    public Map<Path, SharedFile> sharedFiles() {
        return sharedFiles;
    }

    /** Returns the ids of the agents that the file is generated for. */
    public Set<String> ownersOf(Path path) {
        return owners.getOrDefault(path, Set.of());
    }

    /** Returns the files to list in Git's ignore file. No folder is listed, since a person may add files to it. */
    public Set<Path> ignored(boolean withBackups) {
        var ignored = new HashSet<Path>();
        ownedFiles.forEach((path, file) -> file.folder().ifPresent(folder -> ignored.add(path)));
        ignoredFiles.stream().filter(file -> !holdsHandWrittenText(file)).forEach(ignored::add);
        if (withBackups) {
            ignoredFiles.forEach(file -> ignored.add(Path.of(file + ".bak")));
        }
        return ignored;
    }

    /** Whether the generated file is also a source, as a root AGENTS.md can be. Git must then not ignore it. */
    public boolean holdsHandWrittenText(Path path) {
        return rulesIn(path).stream().anyMatch(rule -> rule.file().equals(path));
    }

    public void ignoreFile(Path file) {
        ignoredFiles.add(file);
    }

    /** Returns the rules whose text the generated file carries. */
    public List<SourceRule> rulesIn(Path path) {
        return rulesIn.getOrDefault(path, List.of());
    }

    void put(Path path, Agent agent, OwnedFile file, List<SourceRule> rules) {
        ownedFiles.put(path, file);
        rulesIn.put(path, rules);
        own(path, agent);
    }

    public void patch(Path path, Agent agent, ConfigFormat format, SettingsPatch patch) {
        sharedFiles
                .computeIfAbsent(path, unused -> new SharedFile(format, new ArrayList<>()))
                .patches()
                .add(patch);
        own(path, agent);
    }

    private void own(Path path, Agent agent) {
        owners.computeIfAbsent(path, unused -> new TreeSet<>()).add(agent.id());
    }
}

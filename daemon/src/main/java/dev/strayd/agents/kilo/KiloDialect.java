package dev.strayd.agents.kilo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agents.opencode.ConfigPlaces;
import dev.strayd.agents.opencode.OpencodeDialect;
import dev.strayd.agents.opencode.SettingsLayer;
import dev.strayd.git.GitLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What Kilo CLI does differently from OpenCode. */
final class KiloDialect extends OpencodeDialect {
    @Override
    protected String name() {
        return "kilo";
    }

    @Override
    protected List<String> folderNames() {
        return List.of(".kilocode", ".kilo");
    }

    @Override
    protected List<String> settingsNames() {
        return List.of("kilo", "opencode");
    }

    @Override
    protected List<String> settingsInFolder() {
        return List.of("kilo.jsonc", "kilo.json", "opencode.jsonc", "opencode.json");
    }

    @Override
    protected List<Path> userFolders(ConfigPlaces places) {
        return Stream.concat(places.extraFolder().stream(), Stream.of(places.userFolder()))
                .toList();
    }

    /** A linked work tree also gets the folders at the same places in the main one, where they are often untracked. */
    @Override
    protected List<Path> borrowedDirectories(ConfigPlaces places) {
        Path tree = places.workTree().orElse(null);
        if (tree == null) {
            return List.of();
        }
        Path common = GitLayout.commonDirectory(tree);
        if (!common.endsWith(".git") || common.equals(GitLayout.ownDirectory(tree))) {
            return List.of();
        }
        return places.upwards().stream()
                .map(directory ->
                        common.resolveSibling(tree.relativize(directory)).normalize())
                .toList();
    }

    @Override
    protected List<SettingsLayer> derivedSettings(ConfigPlaces places) {
        return Stream.concat(new KiloRules(places).layers().stream(), new EditorSettings(places).layers().stream())
                .toList();
    }

    /** Kilo takes {@code null} for a setting that is not set. */
    @Override
    protected void normalise(ObjectNode settings) {
        settings.removeNulls().forEach(value -> {
            if (value instanceof ObjectNode inner) {
                normalise(inner);
            }
        });
    }

    @Override
    protected void normaliseAgent(ObjectNode header) {
        normalise(header);
    }

    @Override
    protected String agentKey(String name) {
        return name.equals("build") ? "code" : name;
    }

    @Override
    protected List<String> primaryAgents() {
        return List.of("code", "plan", "ask", "debug", "orchestrator", "compaction", "title", "summary");
    }

    @Override
    protected boolean confinesProject() {
        return true;
    }

    @Override
    protected boolean expandsMarkdown() {
        return true;
    }

    @Override
    protected boolean stopsAtInvalidFile() {
        return false;
    }

    @Override
    protected boolean settingsOutrankPrimaryFile() {
        return true;
    }

    @Override
    protected boolean readsSkillsAtOnce() {
        return false;
    }
}

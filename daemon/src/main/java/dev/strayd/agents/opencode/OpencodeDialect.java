package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The names and habits in which OpenCode and a fork of it differ. This class has OpenCode's, and a fork overrides them. */
public class OpencodeDialect {
    /** Returns the name of the user's folder in {@code ~/.config}. In capitals, it begins the name of each variable. */
    protected String name() {
        return "opencode";
    }

    final String variable(String suffix) {
        return name().toUpperCase(Locale.ROOT) + "_" + suffix;
    }

    /** Returns the names of the folders that hold settings, skills and subagents, the weakest first. */
    protected List<String> folderNames() {
        return List.of(".opencode");
    }

    /** Returns the names of the settings files, without an ending, the weakest first. */
    protected List<String> settingsNames() {
        return List.of("opencode");
    }

    /** Returns the settings files within one of the agent's folders, the weakest first. */
    protected List<String> settingsInFolder() {
        return List.of("opencode.json", "opencode.jsonc");
    }

    /** Returns the folders in which the user's {@code AGENTS.md} is looked for, the preferred one first. */
    protected List<Path> userFolders(ConfigPlaces places) {
        return List.of(places.extraFolder().orElse(places.userFolder()));
    }

    /** Returns the directories of another work tree whose folders count too, the nearest first. */
    protected List<Path> borrowedDirectories(ConfigPlaces places) {
        return List.of();
    }

    /** Returns the settings that the agent makes from files in other formats. They are weaker than any others. */
    protected List<SettingsLayer> derivedSettings(ConfigPlaces places) {
        return List.of();
    }

    /** Rewrites the other forms that the agent accepts in a settings file into those that {@link SettingsSchema} knows. */
    protected void normalise(ObjectNode settings) {
        NewerSettings.lower(settings);
    }

    /** Does the same for the header of an agent's Markdown file. */
    protected void normaliseAgent(ObjectNode header) {}

    /** Returns the name under which the settings of an agent with this name take effect. */
    protected String agentKey(String name) {
        return name;
    }

    /** Returns the built-in agents that are no subagents, the default one first. */
    protected List<String> primaryAgents() {
        return List.of("build", "plan", "compaction", "title", "summary");
    }

    /** Whether a project's files may reach neither outside it nor into the environment. */
    protected boolean confinesProject() {
        return false;
    }

    /** Whether {@code {file:…}} is replaced in Markdown, and not only in settings. */
    protected boolean expandsMarkdown() {
        return false;
    }

    /** Whether the agent refuses to start over any invalid file, and not only over the user's main settings. */
    protected boolean stopsAtInvalidFile() {
        return true;
    }

    /** Whether an agent that the settings mention stays a subagent although its Markdown file makes it primary. */
    protected boolean settingsOutrankPrimaryFile() {
        return false;
    }

    /** Whether skills are read all at once, so that timing decides between two with the same name. */
    protected boolean readsSkillsAtOnce() {
        return true;
    }
}

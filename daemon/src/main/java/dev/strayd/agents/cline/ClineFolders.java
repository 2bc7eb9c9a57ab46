package dev.strayd.agents.cline;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import java.nio.file.Path;
import java.util.List;

/** Where Cline keeps a user's files. */
record ClineFolders(AgentLaunch launch) {
    static final List<String> VARIABLES =
            List.of("CLINE_DIR", "CLINE_DATA_DIR", "CLINE_MCP_SETTINGS_PATH", "CLINE_GLOBAL_SETTINGS_PATH");

    Path own() {
        return launch.folder("CLINE_DIR").orElse(launch.home().resolve(".cline"));
    }

    Path serverSettings() {
        return launch.folder("CLINE_MCP_SETTINGS_PATH").orElse(settings().resolve("cline_mcp_settings.json"));
    }

    Path globalSettings() {
        return launch.folder("CLINE_GLOBAL_SETTINGS_PATH").orElse(settings().resolve("global-settings.json"));
    }

    private Path settings() {
        return launch.folder("CLINE_DATA_DIR").orElse(own().resolve("data")).resolve("settings");
    }

    /** Returns the folders in a workspace's {@code .cline} that an organisation's remote settings were written to. */
    static List<Path> managedIn(Path workspace, CachedFileSystem disk) {
        return disk.list(workspace.resolve(".cline")).stream()
                .filter(folder -> !disk.isLink(folder) && disk.isFile(folder.resolve("managed.json")))
                .toList();
    }
}

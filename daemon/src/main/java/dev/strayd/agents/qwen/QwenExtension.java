package dev.strayd.agents.qwen;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.gemini.ExtensionOverrides;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An extension that the user has installed, and whether it is on in the start directory. */
record QwenExtension(String name, Path folder, JsonNode manifest, boolean enabled) {
    static final String SWITCHED_OFF = "its extension is switched off here";
    private static final String MANIFEST = "qwen-extension.json";

    static List<QwenExtension> allOf(QwenSettings settings) {
        LoadTrace trace = settings.trace();
        Path base = settings.home().resolve("extensions");
        JsonNode enablement = trace.settings(base.resolve("extension-enablement.json"));
        var found = new ArrayList<QwenExtension>();
        for (Path installed : trace.disk().list(base)) {
            JsonNode origin = trace.settings(installed.resolve(".qwen-extension-install.json"));
            Path folder = origin.path("type").asText().equals("link")
                    ? CachedFileSystem.resolve(installed, origin.path("source").asText())
                            .orElse(installed)
                    : installed;
            JsonNode manifest = trace.strictSettings(folder.resolve(MANIFEST));
            String name = manifest.path("name").asText();
            if (!name.isEmpty()) {
                found.add(new QwenExtension(
                        name,
                        folder,
                        manifest,
                        ExtensionOverrides.enable(enablement.path(name).path("overrides"), trace.dir())));
            }
        }
        return found;
    }

    Path manifestFile() {
        return folder.resolve(MANIFEST);
    }

    /** Returns the files or folders that a key of the manifest names, or else the usual one. */
    List<Path> paths(String key, String usual) {
        return new LayeredSettings(List.of(manifest))
                .words("/" + key, List.of(usual)).stream()
                        .flatMap(text -> CachedFileSystem.resolve(folder, text).stream())
                        .toList();
    }
}

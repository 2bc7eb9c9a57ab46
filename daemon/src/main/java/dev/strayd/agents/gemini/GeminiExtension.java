package dev.strayd.agents.gemini;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * An extension that the user has installed or linked.
 *
 * @param enabled whether it is switched on for the start directory
 */
record GeminiExtension(String name, Path folder, JsonNode manifest, boolean enabled) {
    static final String MANIFEST = "gemini-extension.json";
    static final String SWITCHED_OFF = "its extension is switched off here";

    static List<GeminiExtension> allOf(LoadTrace trace, Path home) {
        Path installed = home.resolve("extensions");
        JsonNode switches = GeminiSettings.readOrDrop(trace, installed.resolve("extension-enablement.json"));
        var extensions = new ArrayList<GeminiExtension>();
        for (Path entry : trace.disk().list(installed)) {
            JsonNode origin = trace.settings(entry.resolve(".gemini-extension-install.json"));
            Path folder = origin.path("type").asText().equals("link")
                    ? CachedFileSystem.resolve(
                                    trace.dir(), origin.path("source").asText())
                            .orElse(entry)
                    : entry;
            JsonNode manifest = GeminiSettings.readOrDrop(trace, folder.resolve(MANIFEST));
            String name = manifest.path("name").asText("");
            if (name.matches("[A-Za-z0-9-]+")
                    && !manifest.path("version").asText("").isEmpty()) {
                extensions.add(new GeminiExtension(
                        name,
                        folder,
                        manifest,
                        ExtensionOverrides.enable(switches.path(name).path("overrides"), trace.dir())));
            } else if (manifest.isObject()) {
                trace.reject(new RejectedSettings(
                        folder.resolve(MANIFEST),
                        1,
                        "an extension needs a version, and a name of letters, digits and dashes"));
            }
        }
        return extensions;
    }

    Stream<Path> instructionFiles() {
        return new LayeredSettings(List.of(manifest))
                .words("/contextFileName", List.of("GEMINI.md")).stream()
                        .filter(file -> !file.startsWith("/") && !file.contains(".."))
                        .flatMap(file -> CachedFileSystem.resolve(folder, file).stream());
    }
}

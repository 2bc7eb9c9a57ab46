package dev.strayd.agents.gemini;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;

/** Decides whether Gemini CLI trusts the start directory. Only paths count, so a work tree has no trust from its repository. */
record GeminiTrust(LoadTrace trace, Path home) {
    static final String VARIABLE = "GEMINI_CLI_TRUST_WORKSPACE";
    static final String LIST_VARIABLE = "GEMINI_CLI_TRUSTED_FOLDERS_PATH";
    private static final Set<String> LEVELS = Set.of("TRUST_FOLDER", "TRUST_PARENT", "DO_NOT_TRUST");

    /** Returns why the folder is not trusted. One that is not listed counts as trusted, since Gemini CLI asks first. */
    Optional<String> objection(LayeredSettings ownSettings) {
        String forced = trace.launch().environment().getOrDefault(VARIABLE, "");
        if (forced.equals("false")) {
            return Optional.of(VARIABLE + " is false, so this folder is not trusted");
        } else if (forced.equals("true")
                || !ownSettings.get("/security/folderTrust/enabled").asBoolean(true)) {
            return Optional.empty();
        }
        Path list = trace.launch().folder(LIST_VARIABLE).orElse(home.resolve("trustedFolders.json"));
        Optional<String> level = levelIn(list);
        if (level.isEmpty()) {
            trace.note(
                    "This assumes that you trust this folder when Gemini CLI asks. If you do not, it loads nothing of the project's.");
        }
        return level.filter("DO_NOT_TRUST"::equals)
                .map(unused -> trace.displayName(list) + " marks this folder as not trusted");
    }

    /** Of the entries that cover the folder, the one with the longest text decides, which need not be the nearest. */
    private Optional<String> levelIn(Path list) {
        JsonNode entries = GeminiSettings.readOrRefuse(trace, list);
        if (!entries.valueStream().allMatch(level -> LEVELS.contains(level.asText()))) {
            trace.reject(
                    new RejectedSettings(list, 1, "a level is not TRUST_FOLDER, TRUST_PARENT or DO_NOT_TRUST", true));
            return Optional.empty();
        }
        return entries.propertyStream()
                .filter(entry -> CachedFileSystem.resolve(
                                trace.dir(),
                                entry.getKey() + (entry.getValue().asText().equals("TRUST_PARENT") ? "/.." : ""))
                        .filter(folder -> trace.dir().startsWith(trace.disk().real(folder)))
                        .isPresent())
                .max(Comparator.comparingInt(entry -> entry.getKey().length()))
                .map(entry -> entry.getValue().asText());
    }
}

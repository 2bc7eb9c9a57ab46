package dev.strayd.agents.gemini;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.formats.StrictJson;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The settings files that Gemini CLI reads at one start, and whether it trusts the folder.
 *
 * @param home the user's {@code .gemini} folder
 * @param files the files, the weakest first, with the project's even if it is ignored for lack of trust
 * @param distrust why the folder is not trusted
 */
record GeminiSettings(Path home, List<GeminiSettingsFile> files, Optional<String> distrust) {
    private static final Path SYSTEM = Path.of(
            System.getProperty("os.name").startsWith("Mac")
                    ? "/Library/Application Support/GeminiCli"
                    : "/etc/gemini-cli");

    record GeminiSettingsFile(Path path, Scope scope, JsonNode keys) {}

    static GeminiSettings of(LoadTrace trace) {
        Path home = trace.launch()
                .folder("GEMINI_CLI_HOME")
                .orElse(trace.launch().home())
                .resolve(".gemini");
        var files = new ArrayList<>(List.of(
                read(trace, SYSTEM.resolve("system-defaults.json"), Scope.MANAGED),
                read(trace, home.resolve("settings.json"), Scope.USER),
                read(trace, SYSTEM.resolve("settings.json"), Scope.MANAGED)));
        Optional<String> distrust = new GeminiTrust(trace, home).objection(merge(files.stream()));
        if (!trace.disk().real(home.resolve("..").normalize()).equals(trace.dir())) {
            files.add(files.size() - 1, read(trace, trace.dir().resolve(".gemini/settings.json"), Scope.PROJECT));
        }
        return new GeminiSettings(home, List.copyOf(files), distrust);
    }

    LayeredSettings merged() {
        return merge(files.stream().filter(file -> distrust.isEmpty() || file.scope() != Scope.PROJECT));
    }

    /** Whether the start directory has a {@code .gemini} folder that is not simply the user's. */
    boolean hasProject() {
        return files.stream().anyMatch(file -> file.scope() == Scope.PROJECT);
    }

    /** Parses a file in which any fault keeps Gemini CLI from starting. */
    static JsonNode readOrRefuse(LoadTrace trace, Path path) {
        return parse(
                trace,
                path,
                StrictJson.WITH_COMMENTS,
                (line, fault) -> trace.reject(new RejectedSettings(path, line, fault, true)));
    }

    /** Parses a file that Gemini CLI drops for any fault, a comment included. */
    static JsonNode readOrDrop(LoadTrace trace, Path path) {
        return parse(
                trace, path, StrictJson.PLAIN, (line, fault) -> trace.reject(new RejectedSettings(path, line, fault)));
    }

    private static JsonNode parse(LoadTrace trace, Path path, StrictJson syntax, BiConsumer<Integer, String> reject) {
        TextFile file = trace.disk().read(path).orElse(null);
        if (file != null && trace.disk().hasBom(path)) {
            reject.accept(1, "it starts with a byte order mark");
        } else if (file != null) {
            try {
                return syntax.parse(file.text());
            } catch (SyntaxException e) {
                reject.accept(e.line(), trace.mayQuote(file) ? String.valueOf(e.getMessage()) : "it is not valid JSON");
            }
        }
        return MissingNode.getInstance();
    }

    private static GeminiSettingsFile read(LoadTrace trace, Path path, Scope scope) {
        return new GeminiSettingsFile(path, scope, readOrRefuse(trace, path));
    }

    private static LayeredSettings merge(Stream<GeminiSettingsFile> files) {
        return new LayeredSettings(files.map(GeminiSettingsFile::keys).toList());
    }
}

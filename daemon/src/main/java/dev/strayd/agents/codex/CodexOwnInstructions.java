package dev.strayd.agents.codex;

import dev.strayd.agents.codex.CodexSettings.SettingsFolder;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.Optional;

/** Loads the instructions that Codex's settings hold or name, which come before every {@code AGENTS.md}. */
record CodexOwnInstructions(LoadTrace trace, CodexSettings settings) {
    private static final String FILE = "model_instructions_file";
    private static final String REPLACES = ", which takes the place of Codex's own system prompt";

    void load() {
        settings.sourceOf("/" + FILE).ifPresentOrElse(this::loadNamedFile, () -> loadValue("instructions", REPLACES));
        loadValue("developer_instructions", "");
        for (SettingsFolder layer : settings.layers()) {
            namedFile(layer)
                    .ifPresent(path -> trace.skipIfThere(
                            path,
                            layer.trusted() ? Cause.SHADOWED : Cause.UNTRUSTED,
                            layer.trusted() ? "other settings name another " + FILE : CodexSettings.NOT_TRUSTED));
            if (!layer.trusted() && !layer.keys().isEmpty()) {
                trace.note(trace.displayName(layer.file()) + " is ignored, because " + CodexSettings.NOT_TRUSTED + ".");
            }
        }
        settings.sourceOf("/profile")
                .filter(layer -> layer.scope() != Scope.PROJECT)
                .ifPresent(layer -> refuse(layer, "profile", "is no longer supported; pass --profile instead"));
        settings.entriesOf("mcp_servers").forEach((name, server) -> {
            if (server.get("/command").isMissingNode() && server.get("/url").isMissingNode()) {
                settings.inForce().stream()
                        .filter(layer -> layer.keys().path("mcp_servers").has(name))
                        .forEach(layer -> refuse(layer, "mcp_servers", "has a server without a command or a url"));
            }
        });
    }

    private void loadNamedFile(SettingsFolder layer) {
        namedFile(layer)
                .flatMap(path -> trace.open(
                        path, layer.scope(), "the " + FILE + " of " + trace.displayName(layer.file()) + REPLACES))
                .filter(loaded -> !loaded.text().isBlank())
                .ifPresentOrElse(trace::add, () -> refuse(layer, FILE, "names a file that is missing or empty"));
    }

    private Optional<Path> namedFile(SettingsFolder layer) {
        return Optional.ofNullable(layer.keys().get(FILE))
                .flatMap(name -> trace.launch().expand(layer.folder(), name.asText()));
    }

    /** The rest of a settings file never reaches the model, so lint is given none of it to read as instructions. */
    private void loadValue(String key, String effect) {
        settings.sourceOf("/" + key)
                .ifPresent(layer -> trace.add(new LoadedFile(
                        layer.file(),
                        new TextFile(trace.disk().real(layer.file()), "", 0, true),
                        layer.scope(),
                        When.START,
                        "its setting " + key + effect,
                        layer.keys().path(key).asText(),
                        Optional.empty(),
                        Optional.empty(),
                        false)));
    }

    private void refuse(SettingsFolder layer, String key, String problem) {
        trace.disk()
                .read(layer.file())
                .ifPresent(file -> trace.reject(CodexSettings.invalidKey(layer.file(), file.text(), key, problem)));
    }
}

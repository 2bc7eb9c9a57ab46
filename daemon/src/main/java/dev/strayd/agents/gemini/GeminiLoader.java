package dev.strayd.agents.gemini;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferLoader;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Models Gemini CLI, which loads its files from the project's root to the start, and later on to a file. */
final class GeminiLoader extends AgentLoader {
    private static final String PROMPT_VARIABLE = "GEMINI_SYSTEM_MD";
    private static final AgentProgram PROGRAM = AgentProgram.of("gemini", "@google/gemini-cli", "0.61.0", "0.72.0");

    GeminiLoader(Agent agent) {
        super(
                new LoaderProfile(
                        "gemini",
                        "Gemini CLI",
                        agent,
                        PROGRAM.newest(),
                        AgentContext.Basis.RECORDED,
                        List.of("GEMINI.md", ".gemini/settings.json", ".gemini/GEMINI.md"),
                        List.of("GEMINI_CLI_HOME", GeminiTrust.VARIABLE, GeminiTrust.LIST_VARIABLE, PROMPT_VARIABLE),
                        "Every file with one of its names from the root to the start, and on to a file. Five hops of "
                                + "imports, which any `@word` outside backticks is. A project's settings, skills and subagents count only in the start directory. A folder that you do not trust gives nothing, and no server starts there"));
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(offers -> new GeminiOffers(offers).offerAll());
    }

    @Override
    public Optional<String> mainFileName() {
        return Optional.of("GEMINI.md");
    }

    @Override
    public Optional<ImportSyntax> importSyntax() {
        return Optional.of(GeminiImports.SYNTAX);
    }

    @Override
    protected void load(LoadTrace trace) {
        GeminiSettings files = GeminiSettings.of(trace);
        LayeredSettings settings = files.merged();
        systemPrompt(trace).ifPresent(path -> {
            trace.add(
                    path,
                    path.startsWith(trace.dir()) ? Scope.PROJECT : Scope.USER,
                    PROMPT_VARIABLE + " puts it in the place of the system prompt");
            if (!trace.disk().exists(path)) {
                trace.skip(path, Cause.MISSING, PROMPT_VARIABLE + " names it, so every request fails without it");
            }
        });
        List<String> names = Stream.concat(
                        settings.words("/context/fileName", List.of()).stream().map(String::strip),
                        Stream.of("GEMINI.md"))
                .distinct()
                .toList();
        new GeminiSession(trace, files, names, settings.words("/context/memoryBoundaryMarkers", List.of(".git")))
                .traceLoads();
        if (!settings.get("/contextFileName").isMissingNode()
                && settings.get("/context/fileName").isMissingNode()) {
            trace.note("The setting contextFileName is ignored. It is context.fileName now.");
        }
    }

    /** Returns the file that the user has put in the place of Gemini CLI's system prompt. */
    static Optional<Path> systemPrompt(LoadTrace trace) {
        String value =
                trace.launch().environment().getOrDefault(PROMPT_VARIABLE, "").strip();
        return value.matches("(?i)|0|false")
                ? Optional.empty()
                : trace.launch().expand(trace.dir(), value.matches("(?i)1|true") ? ".gemini/system.md" : value);
    }
}

package dev.strayd.agents.gemini;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.spec.AgentContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Models Gemini CLI, which loads its files from the project's root to the start, and later on to a file. */
final class GeminiLoader extends AgentLoader {
    private static final AgentProgram PROGRAM = AgentProgram.of("gemini", "@google/gemini-cli", "0.61.0");

    GeminiLoader(Agent agent) {
        super(new LoaderProfile(
                "gemini",
                "Gemini CLI",
                agent,
                PROGRAM.newest(),
                AgentContext.Basis.RECORDED,
                List.of("GEMINI.md", ".gemini/settings.json", ".gemini/GEMINI.md"),
                List.of("GEMINI_CLI_HOME"),
                "Every file with one of its names from the root to the start, and on to a file. Five hops of "
                        + "imports, which any `@word` outside backticks is"));
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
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
        Path home = trace.launch()
                .folder("GEMINI_CLI_HOME")
                .orElse(trace.launch().home())
                .resolve(".gemini");
        LayeredSettings settings = LayeredSettings.of(
                trace, List.of(home.resolve("settings.json"), trace.dir().resolve(".gemini/settings.json")));
        List<String> names = Stream.concat(
                        settings.words("/context/fileName", List.of()).stream().map(String::strip),
                        Stream.of("GEMINI.md"))
                .distinct()
                .toList();
        new GeminiSession(
                        trace, home, settings, names, settings.words("/context/memoryBoundaryMarkers", List.of(".git")))
                .traceLoads();
        if (!settings.get("/contextFileName").isMissingNode()
                && settings.get("/context/fileName").isMissingNode()) {
            trace.note("The setting contextFileName is ignored. It is context.fileName now.");
        }
        trace.note("This is for a folder that you trust. In any other, no project file is loaded.");
    }
}

package dev.strayd.agents.opencode;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.OfferTrace;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.spec.AgentContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Models OpenCode, or with another dialect a fork of it. */
public final class OpencodeLoader extends AgentLoader implements AgentAdvice {
    private static final List<String> VARIABLES = List.of(
            "CONFIG",
            "CONFIG_DIR",
            "PERMISSION",
            "DISABLE_PROJECT_CONFIG",
            "DISABLE_CLAUDE_CODE",
            "DISABLE_CLAUDE_CODE_PROMPT",
            "DISABLE_CLAUDE_CODE_SKILLS",
            "DISABLE_EXTERNAL_SKILLS");

    private final AgentProgram program;
    private final OpencodeDialect dialect;

    public OpencodeLoader(
            Agent agent,
            String name,
            AgentProgram program,
            OpencodeDialect dialect,
            List<String> signs,
            String summary) {
        super(new LoaderProfile(
                dialect.name(),
                name,
                agent,
                program.newest(),
                AgentContext.Basis.RECORDED,
                signs,
                VARIABLES.stream().map(dialect::variable).toList(),
                summary));
        this.program = program;
        this.dialect = dialect;
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(program);
    }

    /** CLAUDE.md and CONTEXT.md are written for other programs, and OpenCode only falls back on them. */
    @Override
    public boolean expectsShadowing(String fileName) {
        return fileName.equals("CLAUDE.md") || fileName.equals("CONTEXT.md");
    }

    @Override
    protected void load(LoadTrace trace) {
        var places = new ConfigPlaces(trace, dialect);
        new InstructionLoader(places, new SettingsReader(places).read()).load();
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(this::offer);
    }

    private void offer(OfferTrace offers) {
        var places = new ConfigPlaces(offers.loads(), dialect);
        MergedSettings settings = new SettingsReader(places).read();
        var agents = new AgentDefinitions(places, settings);
        Permissions permissions = agents.permissions();
        new SkillOffers(places, offers, settings).offer(permissions);
        new SubagentOffers(places, offers, agents, permissions).offer();
        new CommandOffers(places, offers, settings).offer();
        new ServerOffers(offers, settings, permissions).offer();
        if (settings.layers().stream().anyMatch(layer -> hasPlugins(layer, places.disk()))) {
            offers.loads().note("Plugins are programs, which strayd does not run, so what they add is not counted.");
        }
    }

    private static boolean hasPlugins(SettingsLayer layer, CachedFileSystem disk) {
        return !layer.keys().path("plugin").isEmpty()
                || Stream.of("plugin", "plugins").map(layer.path()::resolve).anyMatch(disk::isDirectory);
    }
}

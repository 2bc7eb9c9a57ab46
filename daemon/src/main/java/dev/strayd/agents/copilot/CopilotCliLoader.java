package dev.strayd.agents.copilot;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferLoader;
import dev.strayd.spec.AgentContext;
import java.util.List;
import java.util.Optional;

/** Models Copilot's command line, which walks the repository, has imports, and offers skills, subagents and servers. */
final class CopilotCliLoader extends AgentLoader {
    private static final AgentProgram PROGRAM = AgentProgram.of("copilot", "@github/copilot", "1.0.102");

    CopilotCliLoader(Agent agent) {
        super(
                new LoaderProfile(
                        "copilot-cli",
                        "GitHub Copilot CLI",
                        agent,
                        PROGRAM.newest(),
                        AgentContext.Basis.RECORDED,
                        // VS Code reads neither of these, and every other file of a project may be meant for it alone.
                        List.of(".github/copilot/settings.json", ".github/mcp.json"),
                        List.of(
                                "COPILOT_HOME",
                                CopilotCliSession.MORE_FOLDERS,
                                CopilotCliSkills.MORE_FOLDERS,
                                CopilotCliSkills.BUDGET),
                        "Its own file, `AGENTS.md`, `CLAUDE.md` and `GEMINI.md` from the root to the start, and on the way to a file, with eight hops of imports. Rules come from `.github/instructions` and `.claude/rules`, and one without globs is always on. Skills past 15,000 characters are only named"));
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public Optional<ImportSyntax> importSyntax() {
        return Optional.of(CopilotCliImports.SYNTAX);
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(offers -> {
            var settings = CopilotCliSettings.read(offers.loads());
            List<CopilotCliPlugin> plugins = CopilotCliPlugin.installed(offers, settings);
            new CopilotCliSkills(offers, settings, plugins).offerAll();
            new CopilotCliSubagents(offers, settings, plugins).offerAll();
            new CopilotCliServers(offers, settings, plugins).offerAll();
        });
    }

    @Override
    protected void load(LoadTrace trace) {
        new CopilotCliSession(trace).load();
    }
}

package dev.strayd.agents.claude;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.SkippedFile;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Unit;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.spec.Finding;
import java.util.List;
import java.util.Optional;

/** Models Claude Code, which loads from the file system's top down to the start, and later on to a file. */
final class ClaudeLoader extends AgentLoader implements AgentAdvice {
    private static final int ADVISED_CHARS = 40_000;
    private static final int ADVISED_LINES = 200;
    /** The earliest release that is known to differ from the first one recorded. */
    static final String SECOND_RECORDED = "2.1.356";

    private static final AgentProgram PROGRAM =
            AgentProgram.of("claude", "@anthropic-ai/claude-code", "2.1.328", SECOND_RECORDED, "2.1.358");

    ClaudeLoader(Agent agent) {
        super(
                agent,
                PROGRAM.newest(),
                AgentContext.Basis.RECORDED,
                List.of("CLAUDE.md", "CLAUDE.local.md", ".claude"),
                List.of(
                        "CLAUDE_CONFIG_DIR",
                        "CLAUDE_CODE_MANAGED_SETTINGS_PATH",
                        "CLAUDE_CODE_DISABLE_CLAUDE_MDS",
                        "CLAUDE_CODE_DISABLE_AUTO_MEMORY",
                        "CLAUDE_CODE_DISABLE_BUNDLED_SKILLS",
                        "CLAUDE_CODE_DISABLE_1M_CONTEXT",
                        "CLAUDE_CODE_PLUGIN_CACHE_DIR",
                        "SLASH_COMMAND_TOOL_CHAR_BUDGET",
                        "ENABLE_TOOL_SEARCH",
                        "ANTHROPIC_MODEL"),
                "Policy, your files, then every directory from `/` down; more on the way to a file. `AGENTS.md` "
                        + "only where there is no CLAUDE file. Four hops of imports. Block comments are removed. `MEMORY.md` "
                        + "ends at 200 lines or 25,000 characters. A `Read` denial keeps a project's file out. A comment, a trailing "
                        + "comma or one bad value voids a settings file. Skills share a budget, of 30,000 characters with the "
                        + "default model, past which only their names are sent");
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(new ClaudeOffers());
    }

    @Override
    public Optional<String> mainFileName() {
        return Optional.of("CLAUDE.md");
    }

    @Override
    public Optional<ImportSyntax> importSyntax() {
        return Optional.of(ClaudeImports.SYNTAX);
    }

    @Override
    public Optional<RuleHeaderFormat> ruleFormat() {
        return Optional.of(ClaudeHeader.FORMAT);
    }

    @Override
    public boolean stripsComments() {
        return true;
    }

    @Override
    public Violation shadowed(Violation general, SkippedFile hidden, LoadTrace trace, LintedProject project) {
        return general.withRemedy("Put the line @AGENTS.md in a CLAUDE.md beside it.");
    }

    /** Claude Code still loads a rule whose header it cannot read, and sends no header text to the model. */
    @Override
    public Finding.Severity unreadableHeaderSeverity() {
        return Finding.Severity.WARNING;
    }

    @Override
    protected void load(LoadTrace trace) {
        var settings = new ClaudeSettings(trace);
        // Lint asks only what is loaded, and has to learn of a servers' file that is rejected.
        ClaudeServers.readProjectFiles(trace);
        var prompt = new ClaudeSystemPrompt(trace, settings);
        prompt.addMainAgent();
        if (settings.isOn("CLAUDE_CODE_DISABLE_CLAUDE_MDS")) {
            trace.note("CLAUDE_CODE_DISABLE_CLAUDE_MDS is set, so no instruction file is loaded.");
            prompt.addOutputStyle();
        } else {
            new ClaudeSession(trace, settings).traceLoads();
        }
        List<AgentContext.Part> atStart = trace.loadedFiles().stream()
                .filter(loaded -> loaded.when() == When.START)
                .map(loaded ->
                        new AgentContext.Part(loaded.path(), loaded.text().length()))
                .toList();
        trace.addLimit("at start", Unit.CHARS, atStart, ADVISED_CHARS, false);
        trace.adviseLines(ADVISED_LINES);
    }
}

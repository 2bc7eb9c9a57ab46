package dev.strayd.agents.qwen;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.spec.AgentContext;
import java.util.List;
import java.util.Optional;

/** Models Qwen Code, which goes down to the start directory once for each of its file names. */
final class QwenLoader extends AgentLoader {
    static final String LOCAL_FILE = ".qwen/QWEN.local.md";
    private static final AgentProgram PROGRAM = AgentProgram.of("qwen", "@qwen-code/qwen-code", "0.24.4");

    QwenLoader(Agent agent) {
        super(
                agent,
                PROGRAM.newest(),
                AgentContext.Basis.RECORDED,
                List.of("QWEN.md", ".qwen"),
                List.of("QWEN_HOME", "QWEN_RUNTIME_DIR", "QWEN_CODE_SYSTEM_SETTINGS_PATH"),
                "Every `QWEN.md` from the folder above the root to the start, then every `AGENTS.md`, with five hops of "
                        + "imports; nothing below the start. Then `.qwen/QWEN.local.md` and `.qwen/rules` of the root, "
                        + "where `paths` makes a rule wait for a file. Settings, skills and subagents are the start directory's");
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public Optional<String> mainFileName() {
        return Optional.of("QWEN.md");
    }

    @Override
    public Optional<ImportSyntax> importSyntax() {
        return Optional.of(QwenImports.SYNTAX);
    }

    @Override
    public Optional<RuleHeaderFormat> ruleFormat() {
        return Optional.of(QwenRules.FORMAT);
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(offers -> {
            QwenSettings settings = QwenSettings.of(offers.loads());
            List<QwenExtension> extensions = QwenExtension.allOf(settings);
            new QwenSkillList(offers, settings, extensions).offer();
            new QwenSubagents(offers, settings, extensions).offer();
            new QwenServers(offers, settings, extensions).offer();
        });
    }

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        QwenSettings settings = QwenSettings.of(trace);
        QwenOutputStyle.load(settings);
        new QwenSession(settings).traceLoads();
        QwenMemory.load(settings);
    }
}

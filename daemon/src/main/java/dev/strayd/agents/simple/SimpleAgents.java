package dev.strayd.agents.simple;

import static dev.strayd.agent.Location.AGENTS_MD;
import static dev.strayd.agent.Location.file;
import static dev.strayd.agent.Location.folder;
import static dev.strayd.rules.generate.McpOutput.McpQuirk.ALWAYS_IGNORED;
import static dev.strayd.rules.generate.McpOutput.McpQuirk.ALWAYS_WRITTEN;
import static dev.strayd.rules.generate.McpOutput.McpQuirk.KEEPS_TIMEOUT;
import static dev.strayd.rules.generate.McpOutput.McpQuirk.NO_BACKUP;
import static dev.strayd.rules.generate.McpOutput.amongSettings;
import static dev.strayd.rules.generate.RulesOutput.RulesQuirk.GENERIC;
import static dev.strayd.rules.generate.RulesOutput.RulesQuirk.REPLACES_GENERIC;
import static dev.strayd.rules.generate.RulesOutput.RulesQuirk.SECOND_PATH_SETTING;
import static dev.strayd.rules.generate.RulesOutput.agentsMd;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.Agent;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.generate.SkillOutput;
import java.util.List;

/** The agents whose loading is not modelled, and whose outputs need no class of their own. */
public final class SimpleAgents {
    public static final Agent JULES = Agent.of("jules", "Jules", AGENTS_MD).gets(agentsMd(REPLACES_GENERIC));
    public static final Agent JUNIE = Agent.of("junie", "Junie", file(".junie/guidelines.md"))
            .gets(
                    RulesOutput.at(".junie/guidelines.md"),
                    McpOutput.at(".junie/mcp/mcp.json", McpFormat.UNTYPED),
                    new SkillOutput(".junie/skills"));
    public static final Agent AUGMENT = Agent.of("augmentcode", "AugmentCode", folder(".augment/rules", ".md"))
            .gets(RulesOutput.at(".augment/rules/ruler_augment_instructions.md"));
    public static final Agent GOOSE = Agent.of("goose", "Goose", file(".goosehints"))
            .gets(RulesOutput.at(".goosehints"), new SkillOutput(".agents/skills"));
    public static final Agent CRUSH = Agent.of("crush", "Crush", file("CRUSH.md"))
            .gets(
                    RulesOutput.at("CRUSH.md", SECOND_PATH_SETTING),
                    amongSettings(".crush.json", "mcp", McpFormat.HTTP_OR_SSE, ALWAYS_IGNORED));
    public static final Agent AMP =
            Agent.of("amp", "Amp", AGENTS_MD).gets(agentsMd(), new SkillOutput(".agents/skills"));
    public static final Agent ZED = Agent.of("zed", "Zed", file(".rules"), AGENTS_MD)
            .gets(
                    agentsMd(),
                    amongSettings(".zed/settings.json", "context_servers", SimpleAgents::zedServer, NO_BACKUP),
                    new SkillOutput(".agents/skills"));
    public static final Agent AGENTS_MD_ONLY =
            Agent.of("agentsmd", "AgentsMd", AGENTS_MD).gets(agentsMd(GENERIC));
    public static final Agent KIRO = Agent.of("kiro", "Kiro", folder(".kiro/steering", ".md"))
            .gets(
                    RulesOutput.at(".kiro/steering/ruler_kiro_instructions.md"),
                    McpOutput.at(".kiro/settings/mcp.json", McpFormat.UNTYPED),
                    new ScopedRuleOutput(".kiro/steering", ".md", SimpleAgents::kiroHeader));
    public static final Agent WARP = Agent.of("warp", "Warp", file("WARP.md")).gets(RulesOutput.at("WARP.md"));
    public static final Agent ROO = Agent.of(
                    "roo",
                    "RooCode",
                    folder(".roo/rules", ".md", ".txt"),
                    folder(".roo/rules-*", ".md", ".txt"),
                    file(".roorules"),
                    AGENTS_MD)
            .gets(
                    agentsMd(SECOND_PATH_SETTING),
                    amongSettings(
                            ".roo/mcp.json", "mcpServers", McpFormat.STREAMABLE_OR_SSE, ALWAYS_IGNORED, ALWAYS_WRITTEN),
                    new SkillOutput(".roo/skills"));
    public static final Agent TRAE = Agent.of("trae", "Trae AI", folder(".trae/rules", ".md"))
            .gets(RulesOutput.at(".trae/rules/project_rules.md"));
    public static final Agent AMAZON_Q = Agent.of("amazonqcli", "Amazon Q CLI", folder(".amazonq/rules", ".md"))
            .gets(
                    RulesOutput.at(".amazonq/rules/ruler_q_rules.md", SECOND_PATH_SETTING),
                    McpOutput.at(".amazonq/mcp.json", McpFormat.HTTP, KEEPS_TIMEOUT, ALWAYS_IGNORED));
    public static final Agent FACTORY = Agent.of("factory", "Factory Droid", AGENTS_MD)
            .gets(agentsMd(), McpOutput.at(".factory/mcp.json", McpFormat.HTTP), new SkillOutput(".factory/skills"));
    public static final Agent ANTIGRAVITY = Agent.of(
                    "antigravity", "Antigravity", folder(".agent/rules", ".md"), folder(".agents/rules", ".md"))
            .gets(RulesOutput.at(".agent/rules/ruler.md"), new SkillOutput(".agent/skills"));
    public static final Agent PI =
            Agent.of("pi", "Pi Coding Agent", AGENTS_MD).gets(agentsMd(), new SkillOutput(".pi/skills"));
    public static final Agent JETBRAINS = Agent.of(
                    "jetbrains-ai", "JetBrains AI Assistant", folder(".aiassistant/rules", ".md"))
            .gets(RulesOutput.at(".aiassistant/rules/AGENTS.md"));

    private SimpleAgents() {}

    private static ObjectNode zedServer(String name, ObjectNode server) {
        return server.remove(List.of("type")).put("source", "custom");
    }

    private static String kiroHeader(List<String> globs) {
        List<String> expanded = ScopedRuleOutput.withoutBraces(globs);
        JsonNode pattern = expanded.size() == 1 ? TextNode.valueOf(expanded.get(0)) : JsonValues.strings(expanded);
        return globs.isEmpty() ? "inclusion: always\n" : "inclusion: fileMatch\nfileMatchPattern: " + pattern + "\n";
    }
}

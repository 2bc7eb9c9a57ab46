package dev.strayd.agents.cline;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.rules.RuleEndingCheck;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.generate.ScopedRuleOutput;
import java.util.List;

/** Defines Cline for the registry. */
public final class ClineAgent {
    private ClineAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                        "cline",
                        "Cline",
                        Location.file(".clinerules"),
                        Location.folder(".clinerules", ".md", ".markdown", ".txt")
                                .except("workflows", "hooks", "skills"),
                        Location.folder(".cline/rules", ".md", ".markdown", ".txt"),
                        Location.file(".cursorrules"),
                        Location.file(".windsurfrules"),
                        Location.AGENTS_MD)
                .gets(
                        RulesOutput.at(".clinerules", RulesQuirk.FILE_OR_FOLDER),
                        new ScopedRuleOutput(".clinerules", ".md", ScopedRuleOutput::pathsList));
        List<LintCheck> checks = List.of(new ClineChecks(), new RuleEndingCheck(ClineHeader.FORMAT, agent.name()));
        return new AgentDefinition(agent, List.of(new ClineLoader(agent), new ClineCliLoader(agent)), checks);
    }
}

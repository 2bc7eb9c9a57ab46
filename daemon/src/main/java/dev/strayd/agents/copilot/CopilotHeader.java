package dev.strayd.agents.copilot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.text.GlobEscapes;
import dev.strayd.text.GlobExpander;
import java.util.List;

/** Reads and writes rule headers as VS Code does, which parses them as YAML. */
public final class CopilotHeader extends RuleHeaderFormat {
    public static final RuleHeaderFormat FORMAT =
            new CopilotHeader("applyTo", ".instructions.md", ".github/instructions");

    /** VS Code reads Claude Code's rules too. There the key is {@code paths}, and a rule without it is always on. */
    static final RuleHeaderFormat CLAUDE_RULES = new CopilotHeader("paths", ".md", ".claude/rules");

    private CopilotHeader(String scopeKey, String ending, String folder) {
        super(scopeKey, ending, folder);
    }

    static String write(List<String> globs) {
        String list = globs.isEmpty() ? "**" : String.join(",", ScopedRuleOutput.withoutBraces(globs));
        return "applyTo: " + TextNode.valueOf(GlobEscapes.withoutBackslashes(list)) + "\n";
    }

    @Override
    public RuleActivation read(String text) {
        try {
            JsonNode header = parseYaml(text);
            List<String> globs = JsonValues.items(header.path(scopeKey())).stream()
                    .flatMap(item -> GlobExpander.split(item.asText()).stream())
                    .toList();
            Trigger trigger = RuleActivation.matchesAll(globs) || globs.isEmpty() ? Trigger.ALWAYS : Trigger.GLOB;
            if (globs.isEmpty() && equals(FORMAT)) {
                trigger = header.hasNonNull("description") ? Trigger.ON_REQUEST : Trigger.MANUAL;
            }
            return RuleActivation.of(trigger, globs, GlobDialect.ANYWHERE, bodyStart(text));
        } catch (SyntaxException e) {
            return RuleActivation.broken(Trigger.UNKNOWN, bodyStart(text), e);
        }
    }
}

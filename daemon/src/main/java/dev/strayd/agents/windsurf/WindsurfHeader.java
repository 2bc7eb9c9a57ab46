package dev.strayd.agents.windsurf;

import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.rules.generate.ScopedRuleOutput;
import java.util.List;

/** Reads and writes the header of a Windsurf rule. It is not YAML: a value is the rest of its line. */
final class WindsurfHeader extends RuleHeaderFormat {
    static final RuleHeaderFormat FORMAT = new WindsurfHeader();

    private WindsurfHeader() {
        super("globs", ".md", ".windsurf/rules", ".devin/rules");
    }

    static String write(List<String> globs) {
        String bare = String.join(",", ScopedRuleOutput.withoutBraces(globs));
        return globs.isEmpty() ? "trigger: always_on\n" : "trigger: glob\nglobs: " + bare + "\n";
    }

    @Override
    public RuleActivation read(String text) {
        List<String> globs = looseGlobs(text);
        Trigger trigger = switch (looseValue(text, "trigger")) {
            case "always_on" -> Trigger.ALWAYS;
            case "glob" -> globs.isEmpty() ? Trigger.NEVER : Trigger.GLOB;
            case "model_decision" -> Trigger.ON_REQUEST;
            case "manual" -> Trigger.MANUAL;
            default -> Trigger.UNKNOWN;
        };
        return RuleActivation.of(trigger, globs, GlobDialect.ANCHORED, bodyStart(text));
    }
}

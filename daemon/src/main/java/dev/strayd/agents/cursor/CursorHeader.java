package dev.strayd.agents.cursor;

import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.text.ParsedFrontMatter;
import java.util.List;

/** Reads and writes the header of a Cursor rule. It is not YAML: a value is the rest of its line. */
final class CursorHeader extends RuleHeaderFormat {
    static final RuleHeaderFormat FORMAT = new CursorHeader();

    private CursorHeader() {
        super("globs", ".mdc", ".cursor/rules");
    }

    /**
     * Writes the globs bare, with no braces and no spaces, which is the one form that every version of Cursor matches.
     */
    static String write(List<String> globs) {
        return globs.isEmpty() ? "alwaysApply: true\n" : globsLine(globs) + "\nalwaysApply: false\n";
    }

    static String globsLine(List<String> globs) {
        return "globs: " + String.join(",", ScopedRuleOutput.withoutBraces(globs));
    }

    @Override
    public RuleActivation read(String text) {
        List<String> globs = looseGlobs(text);
        Trigger trigger = looseValue(text, "description").isEmpty() ? Trigger.MANUAL : Trigger.ON_REQUEST;
        if (ParsedFrontMatter.of(text).isEmpty()) {
            trigger = Trigger.UNKNOWN;
        } else if (looseValue(text, "alwaysApply").equals("true")) {
            trigger = Trigger.ALWAYS;
        } else if (!globs.isEmpty()) {
            trigger = Trigger.GLOB;
        }
        return RuleActivation.of(trigger, globs, GlobDialect.ANCHORED, bodyStart(text));
    }
}

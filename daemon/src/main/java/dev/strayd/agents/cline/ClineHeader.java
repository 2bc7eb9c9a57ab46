package dev.strayd.agents.cline;

import static java.util.function.Predicate.not;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.formats.SyntaxException;
import java.nio.file.Path;
import java.util.List;

/** Reads the header of a Cline rule. Only a list limits the rule, and a header that is not YAML is sent as text. */
final class ClineHeader extends RuleHeaderFormat {
    static final RuleHeaderFormat FORMAT = new ClineHeader();

    private ClineHeader() {
        super("paths", ".md", ".clinerules");
    }

    @Override
    public RuleActivation read(String text) {
        try {
            JsonNode paths = parseYaml(text).path(scopeKey());
            List<String> globs = paths.valueStream()
                    .map(glob -> glob.asText().strip())
                    .filter(not(String::isEmpty))
                    .toList();
            Trigger trigger = !paths.isArray() ? Trigger.ALWAYS : globs.isEmpty() ? Trigger.NEVER : Trigger.GLOB;
            return RuleActivation.of(trigger, globs, GlobDialect.ANCHORED, bodyStart(text));
        } catch (SyntaxException e) {
            return RuleActivation.broken(Trigger.ALWAYS, 0, e);
        }
    }

    @Override
    public boolean isRule(Path file) {
        return isInFolder(file) && file.toString().matches("(?s).*\\.(md|txt)");
    }

    @Override
    public boolean isInFolder(Path file) {
        return super.isInFolder(file) && !file.toString().matches("(?s).*/\\.clinerules/(workflows|hooks|skills)/.*");
    }
}

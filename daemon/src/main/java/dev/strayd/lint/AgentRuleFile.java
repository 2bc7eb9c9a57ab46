package dev.strayd.lint;

import dev.strayd.context.AgentLoader;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.TextFile;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file in an agent's rules folder, as that agent reads it.
 *
 * @param path where the agent finds the file, which may be a link to it
 * @param base the directory that the rule's globs start from
 */
public record AgentRuleFile(Path path, Path base, TextFile file, AgentLoader loader, RuleActivation activation) {
    public RuleHeaderFormat format() {
        return loader.ruleFormat().orElseThrow();
    }

    public RuleActivation.Trigger trigger() {
        return activation.trigger();
    }

    /** Whether the rule is a link, and so may serve several agents, each with its own key in the header. */
    public boolean isShared() {
        return !path.equals(file.path());
    }

    public String agentName() {
        return loader.profile().name();
    }

    public String value(String key) {
        return RuleHeaderFormat.rawValue(file.text(), key);
    }

    /**
     * Returns the span of a top-level key of the header, with the lines nested under it but not the last line break.
     */
    public Optional<Span> entry(String key) {
        return ParsedFrontMatter.extractKey(file.text(), key).map(entry -> {
            int start = file.line(entry.line()).start();
            return new Span(start, start + entry.yaml().stripTrailing().length());
        });
    }

    /**
     * Makes a violation on the header's line that holds {@code glob}, or else on that of the key which scopes the rule.
     */
    public Violation violation(LintRule rule, String glob, String message, String remedy) {
        int key = entry(format().scopeKey()).map(Span::start).orElse(0);
        int position =
                Math.max(key, file.text().substring(0, activation.bodyStart()).indexOf(glob, key));
        return rule.at(file, position, message, remedy);
    }
}

package dev.strayd.rules.generate;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.OutputSpec;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.text.GlobExpander;
import java.util.List;

/** The folder in which an agent gets one file for each rule that is limited to some paths or agents. */
public record ScopedRuleOutput(String path, String ending, ScopedRuleFormat format) implements OutputSpec {
    /** Writes the front matter with which an agent limits a rule to some paths. */
    public interface ScopedRuleFormat {
        /** Returns the lines between the fences, or an empty string for no header. No globs mean every path. */
        String header(List<String> globs);

        /** Whether the agent takes a glob without a slash to match at any depth, which an import must spell out. */
        default boolean matchesBareNamesAnywhere() {
            return false;
        }
    }

    /** Returns front matter that lists the globs under {@code paths}. A pattern such as *.{ts,js} is not expanded. */
    public static String pathsList(List<String> globs) {
        return globs.isEmpty()
                ? ""
                : globs.stream()
                        .map(glob -> "  - " + TextNode.valueOf(glob) + "\n")
                        .collect(joining("", "paths:\n", ""));
    }

    /** Expands the braces in the globs, for an agent that is not known to do so itself. */
    public static List<String> withoutBraces(List<String> globs) {
        return globs.stream()
                .flatMap(glob -> GlobExpander.expand(glob).orElseThrow().stream())
                .distinct()
                .toList();
    }

    @Override
    public ItemKind kind() {
        return ItemKind.INSTRUCTIONS;
    }

    /** Returns the front matter with its fences and a blank line after it, or nothing if the rule needs none. */
    public String frontMatter(List<String> globs) {
        String header = format.header(globs);
        return header.isEmpty() ? "" : "---\n" + header + "---\n\n";
    }

    /**
     * Flattens the rule's name, less its rules folder, into a file name. One from the global folder starts with
     * "shared-".
     */
    String fileName(SourceRule rule) {
        String inFolder = rule.name().replaceFirst("^\\.ruler/", "").replaceFirst("^ruler/", "shared/");
        return inFolder.replaceFirst("\\.md$", "").replace('/', '-') + ending;
    }
}

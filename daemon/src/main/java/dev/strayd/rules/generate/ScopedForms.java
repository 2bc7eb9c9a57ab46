package dev.strayd.rules.generate;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Delivery;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.Rule;
import dev.strayd.text.Globs;
import java.util.List;
import java.util.regex.Pattern;

/** A rule that is limited to some paths or agents, in an agent's own form or with its condition in words. */
public final class ScopedForms {
    private static final Pattern CONDITION = Pattern.compile("^This section applies only .*\\R\\R");

    private ScopedForms() {}

    static String fileName(Rule rule, Delivery.Scoped scoped) {
        String inFolder = rule.name().replaceFirst("^\\.ruler/", "").replaceFirst("^ruler/", "shared/");
        return inFolder.replaceFirst("\\.md$", "").replace('/', '-') + scoped.ending();
    }

    /**
     * Only Claude Code and Cline are known to expand braces, and Cursor and Windsurf want the globs bare, without
     * spaces.
     */
    static String file(Rule rule, Delivery.ScopeForm form) {
        boolean always = rule.paths().isEmpty();
        List<String> expanded = rule.paths().stream()
                .flatMap(glob -> Globs.expand(glob).orElseThrow().stream())
                .distinct()
                .toList();
        String joined = String.join(",", expanded);
        String header = switch (form) {
            case PATHS ->
                always
                        ? ""
                        : "paths:\n"
                                + rule.paths().stream()
                                        .map(glob -> "  - " + TextNode.valueOf(glob) + "\n")
                                        .collect(joining());
            case CURSOR -> always ? "alwaysApply: true\n" : "globs: " + joined + "\nalwaysApply: false\n";
            case APPLY_TO -> "applyTo: " + TextNode.valueOf(always ? "**" : joined) + "\n";
            case TRIGGER -> always ? "trigger: always_on\n" : "trigger: glob\nglobs: " + joined + "\n";
            case INCLUSION ->
                always
                        ? "inclusion: always\n"
                        : "inclusion: fileMatch\nfileMatchPattern: "
                                + (expanded.size() == 1 ? TextNode.valueOf(joined) : JsonValues.words(expanded)) + "\n";
        };
        return (header.isEmpty() ? "" : "---\n" + header + "---\n\n") + GeneratedSections.heading(rule.name()) + "\n\n"
                + rule.body() + "\n";
    }

    /** The agents are named if others read the same file. */
    static String inline(Rule rule, List<Agent> onlyFor) {
        String who = onlyFor.isEmpty() ? "" : onlyFor.stream().map(Agent::name).collect(joining(" or ", " to ", ""));
        String where = rule.paths().isEmpty()
                ? ""
                : rule.paths().stream().collect(joining("` or `", " when working on files that match `", "`"));
        return who.isEmpty() && where.isEmpty()
                ? rule.body()
                : "This section applies only" + who + where + ".\n\n" + rule.body();
    }

    public static String withoutCondition(String section) {
        return CONDITION.matcher(section).replaceFirst("");
    }
}

package dev.strayd.rules.generate;

import static java.util.stream.Collectors.joining;

import dev.strayd.agent.Agent;
import dev.strayd.rules.model.SourceRule;
import java.util.List;
import java.util.regex.Pattern;

/** The sentence that states a rule's scope in words, in a file whose readers have no header for that. */
public final class RuleCondition {
    private static final Pattern SENTENCE = Pattern.compile("^This section applies only .*\\R\\R");

    private RuleCondition() {}

    /**
     * Returns the rule's body after its condition. {@code onlyFor} is empty if the rule is for all of the file's
     * readers.
     */
    static String prepend(SourceRule rule, List<Agent> onlyFor) {
        String who = onlyFor.isEmpty() ? "" : onlyFor.stream().map(Agent::name).collect(joining(" or ", " to ", ""));
        String globs = String.join("` or `", rule.paths());
        String where = globs.isEmpty() ? "" : " when working on files that match `" + globs + "`";
        return (who + where).isEmpty()
                ? rule.body()
                : "This section applies only" + who + where + ".\n\n" + rule.body();
    }

    public static String strip(String section) {
        return SENTENCE.matcher(section).replaceFirst("");
    }
}

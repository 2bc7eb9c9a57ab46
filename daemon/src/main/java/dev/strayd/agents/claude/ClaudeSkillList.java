package dev.strayd.agents.claude;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.context.RuleActivation;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Decides which of the skills and commands that were found are in the model's list, and writes their entries. */
record ClaudeSkillList(OfferTrace offers, ClaudeSettings settings) {
    private static final int MAX_DESCRIPTION = 1536;

    void offer(List<ClaudeSkill> found) {
        var labels = new HashMap<OfferedItem, String>();
        var firstPaths = new HashMap<Path, Path>();
        var visible = new ArrayList<OfferedItem>();
        for (ClaudeSkill skill : found) {
            OfferedItem item = entryOf(skill);
            // Two plugins may share a file, and each lists it under a name of its own.
            Path first = skill.place().plugin().isPresent()
                    ? null
                    : firstPaths.putIfAbsent(skill.file().file().path(), skill.path());
            if (first != null) {
                offers.skip(
                        item,
                        Cause.DUPLICATE,
                        "it is the same file as " + offers.loads().displayName(first));
            } else {
                ifListed(skill, item).ifPresent(listed -> {
                    visible.add(listed);
                    labels.put(listed, skill.label());
                });
            }
        }
        new ClaudeSkillBudget(offers.loads(), settings)
                .fit(offers.firstOfEachName(visible), item -> labels.getOrDefault(item, ""))
                .forEach(offers::offer);
    }

    private OfferedItem entryOf(ClaudeSkill skill) {
        String description = skill.description() + (skill.when() == When.ON_DEMAND ? scopeNote(skill) : "");
        int max = settings.merged.get("/skillListingMaxDescChars").asInt(MAX_DESCRIPTION);
        UnaryOperator<String> entry =
                text -> skill.label() + ": " + text.replace("<", "&lt;").replace(">", "&gt;");
        OfferedItem whole = OfferedItem.of(
                        skill.kind(),
                        skill.name(),
                        skill.path(),
                        skill.place().scope(),
                        skill.reason(),
                        entry.apply(description))
                .fromPlugin(skill.place().plugin())
                .at(skill.when());
        if (overrideOf(skill).equals("name-only")) {
            return whole.cutTo(skill.label(), "skillOverrides lists it by name only");
        } else if (description.length() > max) {
            return whole.cutTo(
                    entry.apply(description.substring(0, Math.max(0, max - 1)) + "…"),
                    String.format(Locale.ROOT, "its description is cut at %,d characters", max));
        }
        return skill.lackOfDescription()
                .map(why -> whole.cutTo(whole.entry(), why))
                .orElse(whole);
    }

    /** Returns what Claude Code adds to the description of a skill from below the start directory. */
    private String scopeNote(ClaudeSkill skill) {
        String owner =
                offers.loads().displayName(skill.place().path().resolve("../..").normalize());
        return skill.name().startsWith(owner + ":")
                ? " (scoped to %1$s/ — use this instead of the unscoped \"%2$s\" skill when the files being changed are under %1$s/)"
                        .formatted(owner, skill.name().substring(owner.length() + 1))
                : " (from %1$s/.claude/skills — applies when working on files under %1$s/)".formatted(owner);
    }

    /** Returns the item if the model is told of it, and otherwise records why it is not. */
    private Optional<OfferedItem> ifListed(ClaudeSkill skill, OfferedItem item) {
        String override = overrideOf(skill);
        if (settings.denies("Skill")) {
            offers.skip(item, Cause.DENIED, "permissions.deny has Skill");
        } else if (override.equals("off")) {
            offers.skip(item, Cause.SWITCHED_OFF, "skillOverrides switches it off");
        } else if (override.equals("user-invocable-only")) {
            offers.skip(item, Cause.MANUAL, "skillOverrides leaves it to you to call");
        } else if (ClaudeHeader.isOn(skill.file(), "disable-model-invocation")) {
            offers.skip(item, Cause.MANUAL, "its header has disable-model-invocation, so only you can call it");
        } else if (skill.place().plugin().isPresent() && !skill.statesItsUse()) {
            offers.skip(item, Cause.MANUAL, "it is a plugin's and has no description, so only you can call it");
        } else {
            boolean mayWait =
                    skill.kind() == Kind.SKILL && skill.place().plugin().isEmpty() && skill.when() == When.START;
            return mayWait ? ifPathsMatch(skill, item) : Optional.of(item);
        }
        return Optional.empty();
    }

    private Optional<OfferedItem> ifPathsMatch(ClaudeSkill skill, OfferedItem item) {
        RuleActivation activation = ClaudeHeader.activation(skill.file().keys(), 0);
        LoadTrace trace = offers.loads();
        Optional<Path> file = trace.launch().file();
        if (activation.trigger() != RuleActivation.Trigger.GLOB) {
            return Optional.of(item);
        } else if (file.isEmpty()) {
            offers.skip(item, Cause.AWAITS_FILE, "it waits for a file that matches its paths");
        } else if (settings.isFileDenied() || !activation.matcher(trace.dir()).test(file.get())) {
            offers.skip(
                    item,
                    Cause.NOT_MATCHED,
                    trace.displayName(file.get())
                            + (settings.isFileDenied() ? " may not be read" : " does not match its paths"));
        } else {
            return Optional.of(item.at(When.ON_DEMAND));
        }
        return Optional.empty();
    }

    private String overrideOf(ClaudeSkill skill) {
        return skill.place().plugin().isPresent()
                ? ""
                : settings.entry("skillOverrides", skill.name()).asText();
    }
}

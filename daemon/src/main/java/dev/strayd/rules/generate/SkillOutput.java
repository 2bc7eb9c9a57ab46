package dev.strayd.rules.generate;

import dev.strayd.agent.ItemKind;
import dev.strayd.agent.OutputSpec;

/** The folder in which an agent gets a copy of each skill. */
public record SkillOutput(String path) implements OutputSpec {
    @Override
    public ItemKind kind() {
        return ItemKind.SKILL;
    }
}

package dev.strayd.rules.generate;

/** What part of the sources an output comes from. */
public enum OutputKind {
    RULES,
    SCOPED_RULE,
    SKILL,
    SUBAGENT,
    SETTINGS,
    IGNORE_FILE
}

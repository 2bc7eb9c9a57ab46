package dev.strayd.rules.generate;

/** What a generated file is. The names are stored in the database, and must not change. */
public enum OutputKind {
    RULES,
    SCOPED_RULE,
    SKILL,
    SUBAGENT,
    SETTINGS,
    IGNORE_FILE
}

package dev.strayd.agent;

import java.util.Optional;

/** A kind of thing that an agent is given. */
public enum ItemKind {
    INSTRUCTIONS(""),
    MCP_SERVER(""),
    SKILL("skills"),
    SUBAGENT("agents");

    private final String sourceFolder;

    ItemKind(String sourceFolder) {
        this.sourceFolder = sourceFolder;
    }

    /** Returns the subfolder of a rules folder that holds items of this kind, if the kind has one. */
    public Optional<String> sourceFolder() {
        return Optional.of(sourceFolder).filter(name -> !name.isEmpty());
    }
}

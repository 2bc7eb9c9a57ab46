package dev.strayd.cli.commands;

import java.util.List;

/**
 * The top-level commands of one package. A group names its commands without building them, because building every
 * command would slow down each start of {@code strayctl}.
 */
public abstract class CommandGroup {
    private final List<String> names;

    protected CommandGroup(String... names) {
        this.names = List.of(names);
    }

    /** Returns the names of the group's commands, in the order in which help lists them. */
    public final List<String> names() {
        return names;
    }

    /** Builds the command with one of the group's {@link #names}. */
    public abstract Command create(String name);
}

package dev.strayd.cli.commands.context;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;

/** Lists and builds the commands for what agents load, and how to improve it. */
public final class ContextCommandGroup extends CommandGroup {
    public ContextCommandGroup() {
        super("context", "lint", "split");
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            case "context" -> new ContextCommand();
            case "lint" -> new LintCommand();
            case "split" -> new SplitCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

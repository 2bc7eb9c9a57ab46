package dev.strayd.cli.commands.outputs;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;

/** Lists and builds the commands for the files that strayd writes. */
public final class OutputCommandGroup extends CommandGroup {
    public OutputCommandGroup() {
        super("drift", "log", "undo");
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            case "drift" -> new DriftCommand();
            case "log" -> new LogCommand();
            case "undo" -> new UndoCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

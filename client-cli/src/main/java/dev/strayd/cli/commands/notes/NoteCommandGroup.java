package dev.strayd.cli.commands.notes;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;

/** Lists and builds the commands for notes, their workspaces and search. */
public final class NoteCommandGroup extends CommandGroup {
    public NoteCommandGroup() {
        super("note", "workspace", "search");
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            case "note" -> new NoteCommand();
            case "workspace" -> new WorkspaceCommand();
            case "search" -> new SearchCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

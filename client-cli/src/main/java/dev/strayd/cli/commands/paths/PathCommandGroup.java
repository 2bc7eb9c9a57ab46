package dev.strayd.cli.commands.paths;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;

/** Lists and builds the commands for registered paths and their tags. */
public final class PathCommandGroup extends CommandGroup {
    public PathCommandGroup() {
        super(
                "add",
                "mark",
                "list",
                "cd",
                "info",
                "tags",
                "rm",
                "move",
                "rename",
                "prune",
                "trash",
                "run",
                "git-status",
                "stats",
                "export",
                "import");
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            case "add" -> new AddCommand();
            case "mark" -> new MarkCommand();
            case "list" -> new ListCommand();
            case "cd" -> new CdCommand();
            case "info" -> new InfoCommand();
            case "tags" -> new TagsCommand();
            case "rm" -> new RemoveCommand();
            case "move" -> new MoveCommand();
            case "rename" -> new RenameCommand();
            case "prune" -> new PruneCommand();
            case "trash" -> new TrashCommand();
            case "run" -> new RunCommand();
            case "git-status" -> new GitStatusCommand();
            case "stats" -> new StatsCommand();
            case "export" -> new ExportCommand();
            case "import" -> new ImportCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

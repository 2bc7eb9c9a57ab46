package dev.strayd.cli.commands.index;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;

/** Lists and builds the commands for the roots and the files indexed under them. */
public final class IndexCommandGroup extends CommandGroup {
    public IndexCommandGroup() {
        super("watch", "roots", "files");
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            case "watch" -> new WatchCommand();
            case "roots" -> new RootsCommand();
            case "files" -> new FilesCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

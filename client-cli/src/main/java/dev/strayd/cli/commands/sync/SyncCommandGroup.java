package dev.strayd.cli.commands.sync;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;

/** Lists and builds the commands for syncing notes between devices. */
public final class SyncCommandGroup extends CommandGroup {
    public SyncCommandGroup() {
        super("sync", "conflicts");
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            case "sync" -> new SyncCommand();
            case "conflicts" -> new ConflictsCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

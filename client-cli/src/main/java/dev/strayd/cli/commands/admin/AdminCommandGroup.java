package dev.strayd.cli.commands.admin;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;

/** Lists and builds the commands for the daemon itself. */
public final class AdminCommandGroup extends CommandGroup {
    public AdminCommandGroup() {
        super("status", "warnings", "doctor", "config", "events", "open", "lsp", "mcp", "token", "daemon", "service");
    }

    @Override
    public Command create(String name) {
        return switch (name) {
            case "status" -> new StatusCommand();
            case "warnings" -> new WarningsCommand();
            case "doctor" -> new DoctorCommand();
            case "config" -> new ConfigCommand();
            case "events" -> new EventsCommand();
            case "open" -> new OpenCommand();
            case "lsp" -> new LspCommand();
            case "mcp" -> new McpCommand();
            case "token" -> new TokenCommand();
            case "daemon" -> new DaemonCommand();
            case "service" -> new ServiceCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

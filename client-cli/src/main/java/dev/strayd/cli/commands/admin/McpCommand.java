package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.DaemonControl;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.mcp.ClientEnvironment;
import dev.strayd.cli.mcp.McpToolServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;

/** {@code strayctl mcp} runs the MCP server on standard input and output. */
final class McpCommand extends Command {
    private final Argument<Boolean> allowWrites = flag("Offer the tools that change files too.", "--allow-writes");

    McpCommand() {
        super("mcp", "Serve a coding agent as an MCP server, on standard input and output.");
        details("It only reads, unless you allow writes. Every write can be undone.");
        examples("strayctl mcp", "strayctl mcp --allow-writes");
    }

    @Override
    public void run(CommandContext cli) {
        cli.startDaemon();
        if (cli.canAsk()) {
            cli.say("This is for an agent to start. Waiting for its messages; Ctrl-C ends it.");
        }
        Path home = cli.places().home();
        Path directory = PathArguments.isWorkingDirectoryDeleted() ? home : PathArguments.workingDirectory();
        var client = new ClientEnvironment(directory, home, cli.agentVariables());
        var server = new McpToolServer(new DaemonControl(cli.environment()), client, allowWrites.get());
        server.serve(System.in, new FileOutputStream(FileDescriptor.out));
    }
}

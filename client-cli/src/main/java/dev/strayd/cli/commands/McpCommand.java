package dev.strayd.cli.commands;

import dev.strayd.cli.mcp.ClientEnvironment;
import dev.strayd.cli.mcp.McpToolServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;

final class McpCommand extends Command {
    private final Argument<Boolean> allowWrites =
            declare(Argument.flag("Offer the tools that change files too.", "--allow-writes"));

    McpCommand() {
        super(
                "mcp",
                "Serve a coding agent as an MCP server, on standard input and output.\nIt only reads, unless you allow writes. Every write can be undone.",
                "strayctl mcp",
                "strayctl mcp --allow-writes");
    }

    @Override
    public int run(CommandContext cli) {
        cli.api();
        if (cli.terminal().canAsk()) {
            cli.terminal().say("This is for an agent to start. Waiting for its messages; Ctrl-C ends it.");
        }
        var environment = new ClientEnvironment(
                Argument.Kind.isAdrift() ? cli.places().home() : Argument.Kind.here(),
                cli.places().home(),
                cli.agentVariables());
        new McpToolServer(cli.control(), environment, allowWrites.get())
                .serve(System.in, new FileOutputStream(FileDescriptor.out));
        return OK;
    }
}

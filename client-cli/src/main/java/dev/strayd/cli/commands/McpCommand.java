package dev.strayd.cli.commands;

import dev.strayd.cli.mcp.AgentServer;
import dev.strayd.cli.mcp.Caller;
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
    public int run(Session session) {
        session.api();
        if (session.terminal().canAsk()) {
            session.terminal().say("This is for an agent to start. Waiting for its messages; Ctrl-C ends it.");
        }
        var caller = new Caller(
                Argument.Kind.isAdrift() ? session.places().home() : Argument.Kind.here(),
                session.places().home(),
                session.agentVariables());
        new AgentServer(session.control(), caller, allowWrites.get())
                .serve(System.in, new FileOutputStream(FileDescriptor.out));
        return OK;
    }
}

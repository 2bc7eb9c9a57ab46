package dev.strayd.cli.commands;

import dev.strayd.cli.lsp.EditorServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;

final class LspCommand extends Command {
    LspCommand() {
        super(
                "lsp",
                "Serve an editor as a language server, on standard input and output.\nIt gives lint findings as you type, their fixes, imports to follow, and what a file costs.",
                "strayctl lsp");
        // Many clients add it unasked.
        declare(Argument.hiddenFlag(List.of("--stdio")));
    }

    @Override
    public int run(Session session) {
        session.api();
        if (session.terminal().canAsk()) {
            session.terminal().say("This is for an editor to start. Waiting for its messages; Ctrl-C ends it.");
        }
        boolean orderly = EditorServer.serve(
                session.control(), session.agentVariables(), System.in, new FileOutputStream(FileDescriptor.out));
        return orderly ? OK : FAILED;
    }
}

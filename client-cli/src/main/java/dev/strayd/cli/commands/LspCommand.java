package dev.strayd.cli.commands;

import dev.strayd.cli.lsp.LspServer;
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
    public int run(CommandContext cli) {
        cli.api();
        if (cli.terminal().canAsk()) {
            cli.terminal().say("This is for an editor to start. Waiting for its messages; Ctrl-C ends it.");
        }
        boolean orderly = LspServer.serve(
                cli.control(), cli.agentVariables(), System.in, new FileOutputStream(FileDescriptor.out));
        return orderly ? OK : FAILED;
    }
}

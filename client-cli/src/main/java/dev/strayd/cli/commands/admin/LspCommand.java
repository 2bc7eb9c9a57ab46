package dev.strayd.cli.commands.admin;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.lsp.LspServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;

/** {@code strayctl lsp} runs the language server on standard input and output. */
final class LspCommand extends Command {
    LspCommand() {
        super("lsp", "Serve an editor as a language server, on standard input and output.");
        details("It gives lint findings as you type, their fixes, imports to follow, and what a file costs.");
        examples("strayctl lsp");
        // Many editors pass --stdio to every language server, so it is accepted and ignored.
        hiddenFlag("--stdio");
    }

    @Override
    public void run(CommandContext cli) {
        cli.startDaemon();
        if (cli.canAsk()) {
            cli.say("This is for an editor to start. Waiting for its messages; Ctrl-C ends it.");
        }
        var server = new LspServer(cli.environment(), cli.agentVariables());
        cli.exitWith(server.serve(System.in, new FileOutputStream(FileDescriptor.out)) ? OK : FAILED);
    }
}

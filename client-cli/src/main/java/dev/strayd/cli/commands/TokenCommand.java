package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

final class TokenCommand extends Command {
    TokenCommand() {
        super(
                "token",
                "Print the token for the TCP port.\nEach start of the daemon makes a new one.",
                "curl -H \"Authorization: Bearer $(strayctl token)\" localhost:7717/status");
    }

    @Override
    public int run(CommandContext cli) {
        cli.api();
        Path file = cli.places().token();
        try {
            cli.show(Reply.ofText("token", Files.readString(file).strip()), cli.terminal()::line);
            return OK;
        } catch (IOException e) {
            throw ProblemException.failed(
                    "no_token", "cannot read " + file, "`strayctl daemon restart` writes it again.");
        }
    }
}

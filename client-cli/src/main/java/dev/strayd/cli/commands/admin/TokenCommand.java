package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code strayctl token} prints the bearer token for the daemon's TCP port. */
final class TokenCommand extends Command {
    TokenCommand() {
        super("token", "Print the token for the TCP port.");
        details("Each start of the daemon makes a new one.");
        examples("curl -H \"Authorization: Bearer $(strayctl token)\" localhost:7717/status");
    }

    @Override
    public void run(CommandContext cli) {
        cli.startDaemon();
        Path file = cli.places().token();
        try {
            cli.show(Reply.ofText("token", Files.readString(file).strip()), cli::line);
        } catch (IOException e) {
            throw ProblemException.failed(
                    "no_token", "cannot read " + file, "`strayctl daemon restart` writes it again.");
        }
    }
}

package dev.strayd.cli.commands.paths;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.TaggedPath;
import java.util.List;

/** {@code strayctl info} prints the details of one registered path. */
final class InfoCommand extends PathCommand {
    private final Argument<String> word =
            optional(TEXT, "PATH", "A directory, an id, or a word that one path holds; the working directory if none.");

    InfoCommand() {
        super("info", "Show all that is known of one registered directory.");
        examples("strayctl info", "strayctl info 3f9a");
    }

    @Override
    public void run(CommandContext cli) {
        cli.show(lookUp(word.given().orElse(".")).with("search", true), TaggedPath.class, path -> {
            String rank = Formatting.oneDecimal(path.rank());
            cli.table(List.of(
                    Cell.labelled("Id", path.shortId()),
                    Cell.labelled("Path", path.path() + " " + StateView.problem(path)),
                    Cell.labelled("Tags", path.tags().isEmpty() ? "none" : PathView.tags(cli, path)),
                    Cell.labelled("Added", cli.ago(path.createdAt())),
                    Cell.labelled("Last used", cli.ago(path.lastUsedAt())),
                    Cell.labelled("Score", Formatting.oneDecimal(path.score()) + ", from a rank of " + rank)));
        });
    }
}

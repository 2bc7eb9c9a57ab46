package dev.strayd.cli.commands;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.TaggedPath;
import java.util.List;

final class InfoCommand extends PathCommand {
    private final Argument<String> word = declare(Argument.single(
            Argument.Kind.text(),
            0,
            false,
            "PATH",
            "A directory, an id, or a word that one path holds; the working directory if none."));

    InfoCommand() {
        super("info", "Show all that is known of one registered directory.", "strayctl info", "strayctl info 3f9a");
    }

    @Override
    public int run(CommandContext cli) {
        cli.show(
                cli.api().request(lookUp(word.given().orElse(".")).with("search", true), TaggedPath.class),
                path -> cli.terminal()
                        .table(List.of(
                                row("Id", path.shortId()),
                                row("Path", (path.path() + " " + PathView.trouble(path))),
                                row("Tags", path.tags().isEmpty() ? "none" : new PathView(cli).tags(path)),
                                row("Added", cli.ago(path.createdAt())),
                                row("Last used", cli.ago(path.lastUsedAt())),
                                row(
                                        "Score",
                                        Formatting.oneDecimal(path.score()) + ", from a rank of "
                                                + Formatting.oneDecimal(path.rank())))));
        return OK;
    }

    private static List<Cell> row(String label, String text) {
        return List.of(Style.HEADING.of(label), Cell.of(text));
    }
}

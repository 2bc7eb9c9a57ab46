package dev.strayd.cli.commands;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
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
    public int run(Session session) {
        session.show(
                session.api().one(lookUp(word.given().orElse(".")).with("search", true), TaggedPath.class),
                path -> session.terminal()
                        .table(List.of(
                                row("Id", path.shortId()),
                                row("Path", (path.path() + " " + PathView.trouble(path))),
                                row("Tags", path.tags().isEmpty() ? "none" : new PathView(session).tags(path)),
                                row("Added", session.ago(path.createdAt())),
                                row("Last used", session.ago(path.lastUsedAt())),
                                row(
                                        "Score",
                                        Words.tenths(path.score()) + ", from a rank of "
                                                + Words.tenths(path.rank())))));
        return OK;
    }

    private static List<Cell> row(String label, String text) {
        return List.of(Tone.HEADING.of(label), Cell.of(text));
    }
}

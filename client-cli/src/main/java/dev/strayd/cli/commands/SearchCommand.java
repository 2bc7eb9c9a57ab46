package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Hit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

final class SearchCommand extends Command {
    private final Argument<List<String>> words = declare(Argument.rest(
            Argument.Kind.text(),
            0,
            true,
            "WORD",
            "All must be in a file. Case and accents do not count, and nothing is syntax."));
    private final TagOption tags = new TagOption(this, "Only notes with this tag, and files in paths with it.");
    private final Argument<List<String>> workspaces =
            declare(Argument.repeated("NAME", "Only notes in this workspace.", "-w", "--workspace"));
    private final Argument<Hit.Kind> kind = declare(
            Argument.option(Argument.Kind.choice(Hit.Kind.class), "KIND", "instructions, markdown or note.", "--kind"));
    private final Argument<Path> dir =
            declare(Argument.option(Argument.Kind.path(), "DIR", "Only the files under it.", "--in"));
    private final PagingOptions paging = new PagingOptions(this, 20L);

    SearchCommand() {
        super(
                "search",
                "Find words in every indexed file and note, the best match first.",
                "strayctl search force-push",
                "strayctl search deploy --kind instructions -t work");
    }

    @Override
    public int run(CommandContext cli) {
        NoteLookup.settled(cli);
        Call call = Call.get("/search")
                .with("q", String.join(" ", words.get()))
                .withEach("tag", tags.values())
                .withEach("workspace", workspaces.given().orElse(List.of()))
                .with("kind", kind.given().orElse(null))
                .with("root", dir.given().orElse(null));
        cli.show(cli.api().requestList(paging.applyTo(call), Hit.class), hits -> {
            hits.forEach(hit -> print(cli, hit));
            if (hits.isEmpty()) {
                cli.terminal()
                        .say("Nothing found. "
                                + (workspaces.given().isPresent()
                                        ? "`strayctl workspace` lists the workspaces."
                                        : "`strayctl roots` shows what is indexed."));
            }
        });
        return OK;
    }

    /** As {@code path:line: text}, which editors jump to. */
    private static void print(CommandContext cli, Hit hit) {
        var cells = new ArrayList<>(List.of(Style.TAG.of(
                (cli.terminal().printsToTerminal() ? cli.display(hit.path()) : hit.path()) + ":" + hit.line() + ": ")));
        int done = 0;
        for (Hit.Mark mark : hit.marks()) {
            cells.add(Cell.of(hit.snippet().substring(done, mark.start())));
            cells.add(Style.HEADING.of(hit.snippet().substring(mark.start(), mark.end())));
            done = mark.end();
        }
        cells.add(Cell.of(hit.snippet().substring(done)));
        cli.terminal().line(cells.toArray(Cell[]::new));
    }
}

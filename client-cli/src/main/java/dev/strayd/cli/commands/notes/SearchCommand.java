package dev.strayd.cli.commands.notes;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PagingOptions;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Hit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code strayctl search} finds words in the indexed files and notes. */
final class SearchCommand extends Command {
    private final Argument<List<String>> words =
            oneOrMore(TEXT, "WORD", "All must be in a file. Case and accents do not count, and nothing is syntax.");
    private final TagOption tags = new TagOption(this, "Only notes with this tag, and files in paths with it.");
    private final Argument<List<String>> workspaces =
            repeated("NAME", "Only notes in this workspace.", "-w", "--workspace");
    private final Argument<Hit.Kind> kind =
            option(choice(Hit.Kind.class), "KIND", "instructions, markdown or note.", "--kind");
    private final Argument<Path> dir = option(PATH, "DIR", "Only the files under it.", "--in");
    private final PagingOptions paging = new PagingOptions(this, 20L);

    SearchCommand() {
        super("search", "Find words in every indexed file and note, the best match first.");
        examples("strayctl search force-push", "strayctl search deploy --kind instructions -t work");
    }

    @Override
    public void run(CommandContext cli) {
        cli.settle();
        Call call = Call.get("/search")
                .with("q", String.join(" ", words.get()))
                .withEach("tag", tags.values())
                .withEach("workspace", workspaces.get())
                .with("kind", kind.orNull())
                .with("root", dir.orNull());
        cli.showList(paging.applyTo(call), Hit.class, hits -> {
            hits.forEach(hit -> print(cli, hit));
            if (hits.isEmpty() && workspaces.get().isEmpty()) {
                cli.say("Nothing found. `strayctl roots` shows what is indexed.");
            } else if (hits.isEmpty()) {
                cli.say("Nothing found. `strayctl workspace` lists the workspaces.");
            }
        });
    }

    /** Prints a search hit as {@code path:line: text}, a form that editors can jump to. */
    private static void print(CommandContext cli, Hit hit) {
        var cells = new ArrayList<>(List.of(Style.TAG.of(
                (cli.printsToTerminal() ? cli.display(hit.path()) : hit.path()) + ":" + hit.line() + ": ")));
        int done = 0;
        for (Hit.Mark mark : hit.marks()) {
            cells.add(Cell.of(hit.snippet().substring(done, mark.start())));
            cells.add(Style.HEADING.of(hit.snippet().substring(mark.start(), mark.end())));
            done = mark.end();
        }
        cells.add(Cell.of(hit.snippet().substring(done)));
        cli.line(cells.toArray(Cell[]::new));
    }
}

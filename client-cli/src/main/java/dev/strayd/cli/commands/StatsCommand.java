package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.PathStats;
import java.util.List;
import java.util.function.Function;

final class StatsCommand extends PathCommand {
    private final Argument<Long> top =
            declare(Argument.option(Argument.Kind.number(), "N", "This many of the largest tags (10).", "--top"));
    private final Argument<Long> recent =
            declare(Argument.option(Argument.Kind.number(), "N", "This many of the newest paths (5).", "--recent"));
    private final Argument<Long> used = declare(
            Argument.option(Argument.Kind.number(), "N", "This many of the most used, by frecency (5).", "--used"));
    private final Argument<Boolean> byPrefix =
            declare(Argument.flag("Count a/x and a/y together, as a/*.", "--group-by-prefix"));

    StatsCommand() {
        super("stats", "Sum up the registered directories.", "strayctl stats --top 20");
    }

    @Override
    public int run(CommandContext cli) {
        Call call = Call.get("/paths/stats")
                .with("top", top.given().orElse(null))
                .with("recent", recent.given().orElse(null))
                .with("used", used.given().orElse(null))
                .with("group_by_prefix", byPrefix.get());
        cli.show(cli.api().request(call, PathStats.class), stats -> {
            cli.terminal()
                    .line(Formatting.count(stats.totalDirectories(), "path") + " and "
                            + Formatting.count(stats.totalTags(), "tag"));
            section(cli, stats.topTags(), tag -> TagsCommand.row(tag.name(), tag.count()), "TAG", "PATHS");
            section(
                    cli,
                    stats.recent(),
                    path -> List.of(Cell.of(cli.display(path.path())), Cell.of(cli.ago(path.createdAt()))),
                    "NEWEST",
                    "ADDED");
            section(
                    cli,
                    stats.mostUsed(),
                    path -> List.of(
                            Cell.of(cli.display(path.path())),
                            Cell.number(Formatting.oneDecimal(path.score())),
                            Cell.of(cli.ago(path.lastUsedAt()))),
                    "MOST USED",
                    "SCORE",
                    "LAST");
        });
        return OK;
    }

    private static <T> void section(
            CommandContext cli, List<T> items, Function<T, List<Cell>> row, String... headings) {
        if (!items.isEmpty()) {
            cli.terminal().line("");
            cli.terminal().table(items.stream().map(row).toList(), headings);
        }
    }
}

package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.TableRow;
import dev.strayd.spec.PathStats;
import java.util.List;
import java.util.function.BiConsumer;

/** {@code strayctl stats} prints counts and top lists of the registered paths and their tags. */
final class StatsCommand extends PathCommand {
    private final Argument<Long> top = option(NUMBER, "N", "This many of the largest tags (10).", "--top");
    private final Argument<Long> recent = option(NUMBER, "N", "This many of the newest paths (5).", "--recent");
    private final Argument<Long> used = option(NUMBER, "N", "This many of the most used, by frecency (5).", "--used");
    private final Argument<Boolean> byPrefix = flag("Count a/x and a/y together, as a/*.", "--group-by-prefix");

    StatsCommand() {
        super("stats", "Sum up the registered directories.");
        examples("strayctl stats --top 20");
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.get("/paths/stats")
                .with("top", top.orNull())
                .with("recent", recent.orNull())
                .with("used", used.orNull())
                .with("group_by_prefix", byPrefix.get());
        cli.show(call, PathStats.class, stats -> {
            cli.line(Formatting.count(stats.totalDirectories(), "path") + " and "
                    + Formatting.count(stats.totalTags(), "tag"));
            section(cli, stats.topTags(), (tag, row) -> {
                row.add("TAG", tag.name());
                row.add("PATHS", Cell.count(tag.count()));
            });
            section(cli, stats.recent(), (path, row) -> {
                row.add("NEWEST", cli.display(path.path()));
                row.add("ADDED", cli.ago(path.createdAt()));
            });
            section(cli, stats.mostUsed(), (path, row) -> {
                row.add("MOST USED", cli.display(path.path()));
                row.add("SCORE", Cell.rightAligned(Formatting.oneDecimal(path.score())));
                row.add("LAST", cli.ago(path.lastUsedAt()));
            });
        });
    }

    private static <T> void section(CommandContext cli, List<T> items, BiConsumer<T, TableRow> fillRow) {
        if (!items.isEmpty()) {
            cli.line("");
            cli.table(items, fillRow);
        }
    }
}

package dev.strayd.cli.commands.paths;

import static java.util.stream.Collectors.groupingBy;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.spec.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** {@code strayctl tags} lists the tags of the registered paths, with counts. */
final class TagsCommand extends PathCommand {
    private final Argument<Boolean> tree = flag("Nest them at each slash, and sum the counts.", "--tree");
    private final Argument<Boolean> names = flag("Print only the names.", "--names");
    private final Argument<Boolean> zero = flag("Print only the names, each ended with NUL.", "-0", "--print0");

    TagsCommand() {
        super("tags", "List the tags, and how many paths have each.");
        examples("strayctl tags --tree");
    }

    @Override
    public void run(CommandContext cli) {
        if (countTrue(cli.wantsJson(), tree.get(), names.get(), zero.get()) > 1) {
            throw usageError("give only one of --json, --tree, --names and -0");
        }
        cli.showList(Call.get("/tags"), Tag.class, tags -> {
            if (tags.isEmpty()) {
                notice(cli, "No tags yet. Give one with `strayctl add DIR -t TAG`.");
            } else if (tree.get()) {
                cli.table(branches(tags, "", true));
            } else if (names.get() || zero.get()) {
                tags.forEach(tag -> cli.verbatim(tag.name() + (zero.get() ? "\0" : "\n")));
            } else if (cli.printsToTerminal()) {
                cli.table(tags.stream().map(tag -> row(tag.name(), tag.count())).toList());
            } else {
                tags.forEach(tag -> cli.line(tag.name() + "\t" + tag.count()));
            }
        });
    }

    /** Returns the rows for one level of the tag tree and all below it. Names in {@code tags} start at that level. */
    private static List<List<Cell>> branches(List<Tag> tags, String indent, boolean top) {
        NavigableMap<String, List<Tag>> byFirst = tags.stream()
                .collect(groupingBy(tag -> tag.name().split("/", 2)[0], TreeMap::new, Collectors.toList()));
        var rows = new ArrayList<List<Cell>>();
        byFirst.forEach((name, group) -> {
            boolean last = name.equals(byFirst.lastKey());
            rows.add(row(
                    indent + (top ? "" : last ? "└── " : "├── ") + name,
                    group.stream().mapToInt(Tag::count).sum()));
            List<Tag> below = group.stream()
                    .filter(tag -> !tag.name().equals(name))
                    .map(tag -> new Tag(tag.name().substring(name.length() + 1), tag.count()))
                    .toList();
            rows.addAll(branches(below, indent + (top ? "" : last ? "    " : "│   "), false));
        });
        return rows;
    }

    private static List<Cell> row(String name, int count) {
        return List.of(Cell.of(name), Cell.count(count));
    }
}

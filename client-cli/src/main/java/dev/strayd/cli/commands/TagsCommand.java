package dev.strayd.cli.commands;

import static java.util.stream.Collectors.groupingBy;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

final class TagsCommand extends PathCommand {
    private final Argument<Boolean> tree =
            declare(Argument.flag("Nest them at each slash, and sum the counts.", "--tree"));
    private final Argument<Boolean> names = declare(Argument.flag("Print only the names.", "--names"));
    private final Argument<Boolean> zero =
            declare(Argument.flag("Print only the names, each ended with NUL.", "-0", "--print0"));

    TagsCommand() {
        super("tags", "List the tags, and how many paths have each.", "strayctl tags --tree");
    }

    @Override
    public int run(CommandContext cli) {
        if (Stream.of(cli.wantsJson(), tree.get(), names.get(), zero.get())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw usageError("give only one of --json, --tree, --names and -0");
        }
        Terminal terminal = cli.terminal();
        cli.show(cli.api().requestList(Call.get("/tags"), Tag.class), tags -> {
            if (tags.isEmpty()) {
                notice(cli, "No tags yet. Give one with `strayctl add DIR -t TAG`.");
            } else if (tree.get()) {
                terminal.table(branches(tags, "", true));
            } else if (names.get() || zero.get()) {
                tags.forEach(tag -> terminal.verbatim(tag.name() + (zero.get() ? "\0" : "\n")));
            } else if (terminal.printsToTerminal()) {
                terminal.table(
                        tags.stream().map(tag -> row(tag.name(), tag.count())).toList());
            } else {
                tags.forEach(tag -> terminal.line(tag.name() + "\t" + tag.count()));
            }
        });
        return OK;
    }

    /** @param tags with their names from this level on */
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

    static List<Cell> row(String name, int count) {
        return List.of(Cell.of(name), Cell.number(Formatting.number(count)));
    }
}

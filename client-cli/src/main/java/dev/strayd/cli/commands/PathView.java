package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.Removal;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** How registered paths are shown. */
record PathView(CommandContext cli) {
    /** As {@code #java #review~3d}. */
    String tags(TaggedPath path) {
        return path.tags().stream()
                .map(tag -> {
                    Instant end = path.expirations().get(tag);
                    return "#" + tag + (end == null ? "" : "~" + Formatting.timeLeft(end, cli.now()));
                })
                .collect(joining(" "));
    }

    static String tags(List<String> names) {
        return names.stream().map(tag -> "#" + tag).collect(joining(" "));
    }

    /** Id, path and tags, for a sentence. */
    String brief(TaggedPath path) {
        return (path.shortId() + "  " + cli.display(path.path()) + "  " + tags(path)).strip();
    }

    /** A table for a person. For a program, doma's rows: the id, two spaces, the path, a tab and the tags. */
    void print(List<TaggedPath> paths, boolean check) {
        Terminal terminal = cli.terminal();
        if (terminal.printsToTerminal()) {
            terminal.table(paths.stream()
                    .map(path -> List.of(
                            Style.QUIET.of(path.shortId()),
                            Cell.of(cli.display(path.path())),
                            Style.TAG.of(tags(path)),
                            Style.BAD.of(trouble(path))))
                    .toList());
            return;
        }
        for (TaggedPath path : paths) {
            String rest = (tags(path) + (check ? " " + trouble(path) : "")).strip();
            terminal.line(path.shortId() + "  " + path.path().toString().replace("\t", "\\t") + "\t" + rest);
        }
    }

    void printRemoved(List<Removal.Item> items) {
        cli.terminal()
                .table(items.stream()
                        .map(item -> List.of(
                                Style.QUIET.of(item.shortId()),
                                Cell.of(cli.display(item.path())),
                                Style.TAG.of(tags(item.tags()))))
                        .toList());
    }

    /** What became of removed paths, and the way back. */
    static String removalMessage(Removal removal) {
        String paths = Formatting.count(removal.paths().size(), "path");
        if (removal.batch() == null) {
            return "Removed " + paths + " for good.";
        }
        String which = removal.paths().size() == 1 ? removal.paths().get(0).shortId() : "--batch " + removal.batch();
        return "Put " + paths + " in the trash for 7 days. `strayctl trash restore " + which + "` undoes that.";
    }

    /** Into a pipe a name goes exactly as it is, so that {@code "$(…)"} gets a path that exists. */
    void printExact(Path path) {
        if (cli.terminal().printsToTerminal()) {
            cli.terminal().line(path.toString());
        } else {
            cli.terminal().verbatim(path + "\n");
        }
    }

    static String trouble(TaggedPath path) {
        return path.exists() == null ? "[unreachable]" : path.gone() ? "[gone]" : "";
    }
}

package dev.strayd.cli.commands.paths;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Removal;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Prints registered paths. */
final class PathView {
    private PathView() {}

    /** Returns a path's tags, with the time left for temporary ones: {@code #java #review~3d}. */
    static String tags(CommandContext cli, TaggedPath path) {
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

    /** Returns a path's id, location and tags on one line. */
    static String brief(CommandContext cli, TaggedPath path) {
        return (path.shortId() + "  " + cli.display(path.path()) + "  " + tags(cli, path)).strip();
    }

    /** Prints paths as a table on a terminal, and otherwise in doma's format: id, two spaces, path, tab, tags. */
    static void print(CommandContext cli, List<TaggedPath> paths, boolean check) {
        if (cli.printsToTerminal()) {
            cli.table(paths, (path, row) -> {
                row.add("", Style.QUIET.of(path.shortId()));
                row.add("", cli.display(path.path()));
                row.add("", Style.TAG.of(tags(cli, path)));
                row.add("", Style.BAD.of(StateView.problem(path)));
            });
            return;
        }
        for (TaggedPath path : paths) {
            String rest = (tags(cli, path) + (check ? " " + StateView.problem(path) : "")).strip();
            cli.line(path.shortId() + "  " + path.path().toString().replace("\t", "\\t") + "\t" + rest);
        }
    }

    static void printRemoved(CommandContext cli, List<Removal.Item> items) {
        cli.table(items, (item, row) -> {
            row.add("", Style.QUIET.of(item.shortId()));
            row.add("", cli.display(item.path()));
            row.add("", Style.TAG.of(tags(item.tags())));
        });
    }

    /** Returns the message that says whether removed paths went to the trash, and how to restore them. */
    static String removalMessage(Removal removal) {
        String paths = Formatting.count(removal.paths().size(), "path");
        if (removal.batch() == null) {
            return "Removed " + paths + " for good.";
        }
        String which = removal.paths().size() == 1 ? removal.paths().get(0).shortId() : "--batch " + removal.batch();
        return "Put " + paths + " in the trash for 7 days. `strayctl trash restore " + which + "` undoes that.";
    }

    /** Prints a path, without escaping it if the output is a pipe, so that {@code "$(…)"} gets the real name. */
    static void printExact(CommandContext cli, Path path) {
        if (cli.printsToTerminal()) {
            cli.line(path.toString());
        } else {
            cli.verbatim(path + "\n");
        }
    }
}

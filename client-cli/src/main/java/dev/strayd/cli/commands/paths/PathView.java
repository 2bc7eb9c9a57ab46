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

/** How registered paths are shown. */
final class PathView {
    private PathView() {}

    /** As {@code #java #review~3d}. */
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

    /** Id, path and tags, for a sentence. */
    static String brief(CommandContext cli, TaggedPath path) {
        return (path.shortId() + "  " + cli.display(path.path()) + "  " + tags(cli, path)).strip();
    }

    /** A table for a person. For a program, doma's rows: the id, two spaces, the path, a tab and the tags. */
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
    static void printExact(CommandContext cli, Path path) {
        if (cli.printsToTerminal()) {
            cli.line(path.toString());
        } else {
            cli.verbatim(path + "\n");
        }
    }
}

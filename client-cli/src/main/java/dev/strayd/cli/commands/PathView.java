package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.Removal;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** How registered paths are shown. */
record PathView(Session session) {
    /** As {@code #java #review~3d}. */
    String tags(TaggedPath path) {
        return path.tags().stream()
                .map(tag -> {
                    Instant end = path.expirations().get(tag);
                    return "#" + tag + (end == null ? "" : "~" + Words.left(end, session.now()));
                })
                .collect(joining(" "));
    }

    static String tags(List<String> names) {
        return names.stream().map(tag -> "#" + tag).collect(joining(" "));
    }

    /** Id, path and tags, for a sentence. */
    String brief(TaggedPath path) {
        return (path.shortId() + "  " + session.name(path.path()) + "  " + tags(path)).strip();
    }

    /** A table for a person. For a program, doma's rows: the id, two spaces, the path, a tab and the tags. */
    void rows(List<TaggedPath> paths, boolean check) {
        Terminal terminal = session.terminal();
        if (terminal.isWatched()) {
            terminal.table(paths.stream()
                    .map(path -> List.of(
                            Tone.QUIET.of(path.shortId()),
                            Cell.of(session.name(path.path())),
                            Tone.TAG.of(tags(path)),
                            Tone.BAD.of(trouble(path))))
                    .toList());
            return;
        }
        for (TaggedPath path : paths) {
            String rest = (tags(path) + (check ? " " + trouble(path) : "")).strip();
            terminal.line(path.shortId() + "  " + path.path().toString().replace("\t", "\\t") + "\t" + rest);
        }
    }

    void removed(List<Removal.Item> items) {
        session.terminal()
                .table(items.stream()
                        .map(item -> List.of(
                                Tone.QUIET.of(item.shortId()),
                                Cell.of(session.name(item.path())),
                                Tone.TAG.of(tags(item.tags()))))
                        .toList());
    }

    /** What became of removed paths, and the way back. */
    static String fate(Removal removal) {
        String paths = Words.count(removal.paths().size(), "path");
        if (removal.batch() == null) {
            return "Removed " + paths + " for good.";
        }
        String which = removal.paths().size() == 1 ? removal.paths().get(0).shortId() : "--batch " + removal.batch();
        return "Put " + paths + " in the trash for 7 days. `strayctl trash restore " + which + "` undoes that.";
    }

    /** Into a pipe a name goes exactly as it is, so that {@code "$(…)"} gets a path that exists. */
    void exact(Path path) {
        if (session.terminal().isWatched()) {
            session.terminal().line(path.toString());
        } else {
            session.terminal().verbatim(path + "\n");
        }
    }

    static String trouble(TaggedPath path) {
        return path.exists() == null ? "[unreachable]" : path.gone() ? "[gone]" : "";
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import java.util.List;

/** How mirrors that follow a tag are shown. */
record TagMirrorView(CommandContext cli) {
    static String target(TagMirror mirror) {
        return mirror.as() + " in #" + mirror.tag();
    }

    static List<Cell> row(CommandContext cli, TagMirror mirror) {
        String count = Formatting.count(mirror.mirrors().size(), "path")
                + (mirror.skipped().isEmpty()
                        ? ""
                        : ", " + mirror.skipped().size() + " skipped; see `strayctl warnings`");
        return List.of(
                Cell.number("t" + mirror.id()),
                Style.QUIET.of(mirror.enabled() ? "tag" : "disabled"),
                Cell.of(""),
                Cell.of(cli.display(mirror.source())),
                Cell.of(target(mirror)),
                Cell.of(count));
    }

    /** Returns the exit code. A file that was there already is for the user to decide on, and no failure. */
    int showAdded(Reply<TagMirror> reply) {
        var view = new MirrorView(cli);
        TagMirror mirror = cli.show(reply, added -> view.table(added.mirrors()));
        Terminal terminal = cli.terminal();
        mirror.skipped().forEach(one -> terminal.say("Skipped " + cli.display(one.path()) + ": " + one.reason() + "."));
        long drifted = mirror.mirrors().stream()
                .filter(copy -> copy.state() == Mirror.State.DRIFTED)
                .count();
        if (drifted > 0) {
            terminal.say(
                    "Left " + Formatting.count(drifted, "file")
                            + " with other content as drift. `strayctl drift diff` shows it, and `strayctl drift overwrite FILE` replaces one.");
        }
        terminal.say("Mirror t" + mirror.id() + ": every path tagged " + mirror.tag() + " gets " + mirror.as()
                + (mirror.mirrors().isEmpty() && mirror.skipped().isEmpty()
                        ? ". None has that tag yet."
                        : ", now and later."));
        return view.reportProblems(mirror.mirrors());
    }
}

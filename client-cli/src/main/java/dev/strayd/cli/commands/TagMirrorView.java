package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import java.util.List;

/** How mirrors that follow a tag are shown. */
record TagMirrorView(Session session) {
    static String target(TagMirror mirror) {
        return mirror.as() + " in #" + mirror.tag();
    }

    static List<Cell> row(Session session, TagMirror mirror) {
        String count = Words.count(mirror.mirrors().size(), "path")
                + (mirror.skipped().isEmpty()
                        ? ""
                        : ", " + mirror.skipped().size() + " skipped; see `strayctl warnings`");
        return List.of(
                Cell.number("t" + mirror.id()),
                Tone.QUIET.of(mirror.enabled() ? "tag" : "disabled"),
                Cell.of(""),
                Cell.of(session.name(mirror.source())),
                Cell.of(target(mirror)),
                Cell.of(count));
    }

    /** Returns the exit code. A file that was there already is for the user to decide on, and no failure. */
    int added(Reply<TagMirror> reply) {
        var view = new MirrorView(session);
        TagMirror mirror = session.show(reply, added -> view.table(added.mirrors()));
        Terminal terminal = session.terminal();
        mirror.skipped()
                .forEach(one -> terminal.say("Skipped " + session.name(one.path()) + ": " + one.reason() + "."));
        long drifted = mirror.mirrors().stream()
                .filter(copy -> copy.state() == Mirror.State.DRIFTED)
                .count();
        if (drifted > 0) {
            terminal.say(
                    "Left " + Words.count(drifted, "file")
                            + " with other content as drift. `strayctl drift diff` shows it, and `strayctl drift overwrite FILE` replaces one.");
        }
        terminal.say("Mirror t" + mirror.id() + ": every path tagged " + mirror.tag() + " gets " + mirror.as()
                + (mirror.mirrors().isEmpty() && mirror.skipped().isEmpty()
                        ? ". None has that tag yet."
                        : ", now and later."));
        return view.troubles(mirror.mirrors());
    }
}

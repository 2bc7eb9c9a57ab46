package dev.strayd.cli.commands.mirrors;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import java.util.List;

/** Prints tag mirrors, which copy a source into every path that has a tag. */
final class TagMirrorView {
    private TagMirrorView() {}

    static List<Cell> row(CommandContext cli, TagMirror mirror) {
        int skipped = mirror.skipped().size();
        String remark = skipped == 0 ? "" : ", " + skipped + " skipped; see `strayctl warnings`";
        return List.of(
                Cell.rightAligned("t" + mirror.id()),
                Style.QUIET.of(mirror.enabled() ? "tag" : "disabled"),
                Cell.of(""),
                Cell.of(cli.display(mirror.source())),
                Cell.of(mirror.as() + " in #" + mirror.tag()),
                Cell.of(Formatting.count(mirror.mirrors().size(), "path") + remark));
    }

    /** Prints a new tag mirror's copies. A file that was already there is reported as drift, not as a failure. */
    static void showAdded(CommandContext cli, Reply<TagMirror> reply) {

        TagMirror mirror = cli.show(reply, added -> MirrorView.table(cli, added.mirrors()));
        mirror.skipped().forEach(skip -> cli.say("Skipped " + cli.display(skip.path()) + ": " + skip.reason() + "."));
        long drifted = mirror.mirrors().stream()
                .filter(copy -> copy.state() == Mirror.State.DRIFTED)
                .count();
        if (drifted > 0) {
            cli.say(
                    "Left " + Formatting.count(drifted, "file")
                            + " with other content as drift. `strayctl drift diff` shows it, and `strayctl drift overwrite FILE` replaces one.");
        }
        boolean hasPaths = !mirror.mirrors().isEmpty() || !mirror.skipped().isEmpty();
        String end = hasPaths ? ", now and later." : ". None has that tag yet.";
        cli.say("Mirror t" + mirror.id() + ": every path tagged " + mirror.tag() + " gets " + mirror.as() + end);
        MirrorView.reportProblems(cli, mirror.mirrors());
    }
}

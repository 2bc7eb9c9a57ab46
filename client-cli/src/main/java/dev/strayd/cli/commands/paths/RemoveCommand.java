package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Removal;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;

/** {@code strayctl rm} unregisters paths, or takes tags off them. */
final class RemoveCommand extends PathCommand {
    private final Argument<List<String>> words =
            oneOrMore(TEXT, "PATH", "A directory, or at least 4 digits of its id.");
    private final TagOption tags = new TagOption(this, "Take only this tag off them.");
    private final Argument<Boolean> hard = flag("For good, and not into the trash.", "--hard");

    RemoveCommand() {
        super("rm", "Forget directories, or take tags off them.");
        details("No directory is deleted.");
        examples("strayctl rm ~/code/old", "strayctl rm . -t review");
        spec().aliases("remove");
    }

    /** Looks all paths up before removing any: an ambiguous id changes nothing, and an unknown id is skipped. */
    @Override
    public void run(CommandContext cli) {
        var found = new LinkedHashMap<String, Path>();

        for (String word : words.get()) {
            try {
                TaggedPath path = cli.fetch(lookUp(word), TaggedPath.class);
                found.put(path.shortId(), path.path());
            } catch (ProblemException e) {
                if (e.problem().exitCode() != NOT_FOUND) {
                    throw e;
                }
                cli.fail(e);
            }
        }
        boolean removesPaths = !tags.isGiven();
        var request = new Removal.Request(List.copyOf(found.keySet()), removesPaths ? null : tags.values(), hard.get());
        Removal removal = cli.show(Call.post("/paths/remove", request), Removal.class, done -> {
            for (Removal.Item item : done.paths()) {
                String name = cli.display(item.path());
                String untagged = "Took " + PathView.tags(item.tags()) + " off " + name + ".";
                report(cli, removesPaths ? "removed  " + item.shortId() + "  " + name : untagged);
            }
        });
        reportMirrorWrites(cli);
        if (removesPaths && !removal.paths().isEmpty()) {
            notice(cli, PathView.removalMessage(removal));
        }
        removal.paths().forEach(item -> found.remove(item.shortId()));
        for (Path path : found.values()) {
            cli.printError(cli.display(path) + " has no tag " + String.join(" or ", tags.values()), "");
            cli.exitWith(NOT_FOUND);
        }
    }
}

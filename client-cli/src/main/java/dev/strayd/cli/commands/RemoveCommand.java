package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Removal;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;

final class RemoveCommand extends PathCommand {
    private final Argument<List<String>> words = declare(
            Argument.rest(Argument.Kind.text(), 0, true, "PATH", "A directory, or at least 4 digits of its id."));
    private final TagOption tags = new TagOption(this, "Take only this tag off them.");
    private final Argument<Boolean> hard = declare(Argument.flag("For good, and not into the trash.", "--hard"));

    RemoveCommand() {
        super(
                "rm",
                "Forget directories, or take tags off them.\nNo directory is deleted.",
                "strayctl rm ~/code/old",
                "strayctl rm . -t review");
        spec().aliases("remove");
    }

    /** All are looked up first, so an ambiguous id changes nothing. One that is unknown does not stop the others. */
    @Override
    public int run(CommandContext cli) {
        var found = new LinkedHashMap<String, Path>();
        int exit = OK;
        for (String word : words.get()) {
            try {
                TaggedPath path =
                        cli.api().request(lookUp(word), TaggedPath.class).value();
                found.put(path.shortId(), path.path());
            } catch (ProblemException e) {
                if (e.problem().exitCode() != NOT_FOUND) {
                    throw e;
                }
                exit = complain(cli, e);
            }
        }
        boolean whole = tags.values().isEmpty();
        var request = new Removal.Request(List.copyOf(found.keySet()), whole ? null : tags.values(), hard.get());
        Removal removal = cli.show(cli.api().request(Call.post("/paths/remove", request), Removal.class), done -> {
            for (Removal.Item item : done.paths()) {
                report(
                        cli,
                        whole
                                ? "removed  " + item.shortId() + "  " + cli.display(item.path())
                                : "Took " + PathView.tags(item.tags()) + " off " + cli.display(item.path()) + ".");
            }
        });
        reportMirrorWrites(cli);
        if (whole && !removal.paths().isEmpty()) {
            notice(cli, PathView.removalMessage(removal));
        }
        removal.paths().forEach(item -> found.remove(item.shortId()));
        found.values()
                .forEach(path -> cli.terminal()
                        .printError(cli.display(path) + " has no tag " + String.join(" or ", tags.values()), ""));
        return found.isEmpty() ? exit : NOT_FOUND;
    }
}

package dev.strayd.cli.commands.paths;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PagingOptions;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** {@code strayctl list} prints the registered paths, or lets the user pick one. */
final class ListCommand extends PathCommand {
    private enum ListOrder {
        PATH,
        FRECENCY,
        RECENT,
        USED,
        RECENCY,
        CREATED,
        TAG
    }

    private final Argument<List<String>> words = zeroOrMore(TEXT, "TEXT", "Only paths that hold it, or whose tags do.");
    private final TagOption tags = new TagOption(this, "Only those with this tag or glob; with several, all of them.");
    private final Argument<ListOrder> by =
            option(choice(ListOrder.class), "ORDER", "path, frecency, recent, created, or tag for groups.", "--by");
    private final Argument<Boolean> check = flag("Mark the ones that are gone, as a terminal always shows.", "--check");
    private final Argument<Boolean> expired = flag("Count expired tags too.", "--include-expired");
    private final Argument<Boolean> pathsOnly = flag("Print only the paths.", "--paths");
    private final Argument<Boolean> zero =
            flag("Print only the paths, each ended with NUL, for xargs -0.", "-0", "--print0");
    private final Argument<Boolean> pick =
            flag("Print exactly one, asking if there are several, and count a visit.", "--pick");
    private final Argument<String> query = option(TEXT, "TEXT", "With --pick, the same as TEXT.", "--query");
    private final PathPicker picker = new PathPicker(this);
    private final PagingOptions paging = new PagingOptions(this, null);

    ListCommand() {
        super("list", "List the registered directories.");
        examples(
                "strayctl list -t work",
                "strayctl list -t 'client/*' -0 | xargs -0 -r du -sh",
                "$EDITOR \"$(strayctl list --pick api)\"");
        spec().aliases("ls");
    }

    @Override
    public void run(CommandContext cli) {
        ListOrder order = by.given().orElse(pick.get() ? ListOrder.FRECENCY : ListOrder.PATH);
        requireOneMode(cli, order);
        String text =
                Stream.concat(words.get().stream(), query.given().stream()).collect(joining(" "));
        TaggedPath.Order sort = switch (order) {
            case PATH, TAG -> TaggedPath.Order.PATH;
            case FRECENCY -> TaggedPath.Order.FRECENCY;
            case RECENT, USED, RECENCY -> TaggedPath.Order.RECENT;
            case CREATED -> TaggedPath.Order.CREATED;
        };
        Call call = Call.get("/paths")
                .withEach("tag", tags.values())
                .with("q", text)
                .with("include_expired", expired.get())
                .with("sort", sort);
        Reply<List<TaggedPath>> reply = cli.requestList(paging.applyTo(call), TaggedPath.class);
        if (pick.get()) {
            pick(cli, reply.value());
            return;
        }
        if (order == ListOrder.TAG) {
            cli.show(Reply.of(grouped(reply.value())), groups -> printGroups(cli, groups));
        } else {
            cli.show(reply, paths -> print(cli, paths));
        }
        if (!cli.wantsJson()) {
            sayIfEmptyOrGone(cli, reply.value(), text.isEmpty() && !tags.isGiven());
        }
    }

    private void requireOneMode(CommandContext cli, ListOrder order) {
        if (countTrue(cli.wantsJson(), pathsOnly.get() || zero.get(), pick.get()) > 1) {
            throw usageError("give only one of --json, --paths or -0, and --pick");
        }
        if (pick.get() ? order == ListOrder.TAG : picker.isGiven() || query.isGiven()) {
            throw usageError(
                    pick.get() ? "--pick does not go with --by tag" : "--query, --first and --builtin need --pick");
        }
    }

    private void pick(CommandContext cli, List<TaggedPath> matches) {
        List<TaggedPath> existing = matches.stream()
                .filter(path -> Boolean.TRUE.equals(path.exists()))
                .toList();
        if (existing.isEmpty()) {
            throw ProblemException.notFound(
                    "no_match",
                    matches.isEmpty() ? "no path matches" : "every path that matches is gone or out of reach",
                    TagOption.hint(cli, tags.values()).orElse("`strayctl list --check` shows the registered paths."));
        }
        Optional<TaggedPath> chosen = picker.pick(cli, existing);
        chosen.ifPresent(path -> {
            PathView.printExact(cli, path.path());
            try {
                cli.send(Call.post("/paths/" + path.shortId() + "/visit"));
            } catch (ProblemException e) {
                notice(cli, "The visit was not counted: " + e.problem().detail());
            }
        });
        cli.exitWith(chosen.isPresent() ? OK : CANCELLED);
    }

    private void print(CommandContext cli, List<TaggedPath> paths) {
        if (zero.get()) {
            paths.forEach(path -> cli.verbatim(path.path() + "\0"));
        } else if (pathsOnly.get()) {
            paths.forEach(path -> cli.line(path.path().toString()));
        } else {
            PathView.print(cli, paths, check.get());
        }
    }

    private void printGroups(CommandContext cli, Map<String, List<TaggedPath>> groups) {
        if (zero.get() || pathsOnly.get()) {
            print(cli, groups.values().stream().flatMap(List::stream).distinct().toList());
            return;
        }
        groups.forEach((tag, paths) -> {
            cli.line(Style.HEADING.of(tag.isEmpty() ? "(no tags)" : "#" + tag));
            print(cli, paths);
        });
    }

    /** Groups paths by tag, in order of tag. Paths without a tag come last, under the empty string. */
    private static Map<String, List<TaggedPath>> grouped(List<TaggedPath> paths) {
        var groups =
                new TreeMap<String, List<TaggedPath>>(comparing(String::isEmpty).thenComparing(tag -> tag));
        for (TaggedPath path : paths) {
            (path.tags().isEmpty() ? List.of("") : path.tags())
                    .forEach(tag -> groups.computeIfAbsent(tag, unused -> new ArrayList<>())
                            .add(path));
        }
        return groups;
    }

    private void sayIfEmptyOrGone(CommandContext cli, List<TaggedPath> paths, boolean unfiltered) {
        long gone = paths.stream().filter(TaggedPath::gone).count();
        if (paths.isEmpty() && unfiltered) {
            notice(cli, "No paths yet. Add one with `strayctl add DIR -t TAG`, or bring yours with `strayctl import`.");
        } else if (paths.isEmpty()) {
            String hint = TagOption.hint(cli, tags.values()).orElse("");
            notice(cli, ("No path matches. " + hint).strip());
        } else if (gone > 0) {
            String subject = gone + " of these " + (gone == 1 ? "is" : "are");
            notice(cli, subject + " gone. `strayctl prune --gone` puts gone paths in the trash.");
        }
    }
}

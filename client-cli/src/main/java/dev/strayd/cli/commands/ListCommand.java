package dev.strayd.cli.commands;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

final class ListCommand extends PathCommand {
    private enum By {
        PATH,
        FRECENCY,
        RECENT,
        USED,
        RECENCY,
        CREATED,
        TAG
    }

    private final Argument<List<String>> words = declare(
            Argument.rest(Argument.Kind.text(), 0, false, "TEXT", "Only paths that hold it, or whose tags do."));
    private final TagOption tags = new TagOption(this, "Only those with this tag or glob; with several, all of them.");
    private final Argument<By> by = declare(Argument.option(
            Argument.Kind.choice(By.class), "ORDER", "path, frecency, recent, created, or tag for groups.", "--by"));
    private final Argument<Boolean> check =
            declare(Argument.flag("Mark the ones that are gone, as a terminal always shows.", "--check"));
    private final Argument<Boolean> expired = declare(Argument.flag("Count expired tags too.", "--include-expired"));
    private final Argument<Boolean> bare = declare(Argument.flag("Print only the paths.", "--paths"));
    private final Argument<Boolean> zero =
            declare(Argument.flag("Print only the paths, each ended with NUL, for xargs -0.", "-0", "--print0"));
    private final Argument<Boolean> pick =
            declare(Argument.flag("Print exactly one, asking if there are several, and count a visit.", "--pick"));
    private final Argument<String> query =
            declare(Argument.option(Argument.Kind.text(), "TEXT", "With --pick, the same as TEXT.", "--query"));
    private final Choice choice = new Choice(this);
    private final Paging paging = new Paging(this, null);

    ListCommand() {
        super(
                "list",
                "List the registered directories.",
                "strayctl list -t work",
                "strayctl list -t 'client/*' -0 | xargs -0 -r du -sh",
                "$EDITOR \"$(strayctl list --pick api)\"");
        spec().aliases("ls");
    }

    @Override
    public int run(Session session) {
        By order = by.given().orElse(pick.get() ? By.FRECENCY : By.PATH);
        requireOneMode(session, order);
        String text =
                Stream.concat(words.get().stream(), query.given().stream()).collect(joining(" "));
        Call call = Call.get("/paths")
                .withEach("tag", tags.values())
                .with("q", text)
                .with("include_expired", expired.get())
                .with(
                        "sort",
                        switch (order) {
                            case PATH, TAG -> TaggedPath.Order.PATH;
                            case FRECENCY -> TaggedPath.Order.FRECENCY;
                            case RECENT, USED, RECENCY -> TaggedPath.Order.RECENT;
                            case CREATED -> TaggedPath.Order.CREATED;
                        });
        Reply<List<TaggedPath>> reply = session.api().list(paging.of(call), TaggedPath.class);
        if (pick.get()) {
            return pick(session, reply.value());
        }
        if (order == By.TAG) {
            session.show(Reply.of(grouped(reply.value())), groups -> printGroups(session, groups));
        } else {
            session.show(reply, paths -> print(session, paths));
        }
        if (!session.wantsJson()) {
            notices(session, reply.value(), text.isEmpty() && tags.values().isEmpty());
        }
        return OK;
    }

    private void requireOneMode(Session session, By order) {
        if (Stream.of(session.wantsJson(), bare.get() || zero.get(), pick.get())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw misuse("give only one of --json, --paths or -0, and --pick");
        }
        if (pick.get() ? order == By.TAG : choice.isGiven() || query.given().isPresent()) {
            throw misuse(
                    pick.get() ? "--pick does not go with --by tag" : "--query, --first and --builtin need --pick");
        }
    }

    private int pick(Session session, List<TaggedPath> matches) {
        List<TaggedPath> there = matches.stream()
                .filter(path -> Boolean.TRUE.equals(path.exists()))
                .toList();
        if (there.isEmpty()) {
            throw ProblemException.notFound(
                    "no_match",
                    matches.isEmpty() ? "no path matches" : "every path that matches is gone or out of reach",
                    TagOption.hint(session, tags.values())
                            .orElse("`strayctl list --check` shows the registered paths."));
        }
        Optional<TaggedPath> chosen = choice.among(session, there);
        chosen.ifPresent(path -> {
            new PathView(session).exact(path.path());
            try {
                session.api().bytes(Call.post("/paths/" + path.shortId() + "/visit"));
            } catch (ProblemException e) {
                notice(session, "The visit was not counted: " + e.problem().detail());
            }
        });
        return chosen.isPresent() ? OK : CANCELLED;
    }

    private void print(Session session, List<TaggedPath> paths) {
        if (zero.get()) {
            paths.forEach(path -> session.terminal().verbatim(path.path() + "\0"));
        } else if (bare.get()) {
            paths.forEach(path -> session.terminal().line(path.path().toString()));
        } else {
            new PathView(session).rows(paths, check.get());
        }
    }

    private void printGroups(Session session, Map<String, List<TaggedPath>> groups) {
        if (zero.get() || bare.get()) {
            print(
                    session,
                    groups.values().stream().flatMap(List::stream).distinct().toList());
            return;
        }
        groups.forEach((tag, paths) -> {
            session.terminal().line(Tone.HEADING.of(tag.isEmpty() ? "(no tags)" : "#" + tag));
            print(session, paths);
        });
    }

    /** Those without a tag come last, under the empty name. */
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

    private void notices(Session session, List<TaggedPath> paths, boolean unfiltered) {
        long gone = paths.stream().filter(TaggedPath::gone).count();
        if (paths.isEmpty()) {
            notice(
                    session,
                    unfiltered
                            ? "No paths yet. Add one with `strayctl add DIR -t TAG`, or bring yours with `strayctl import`."
                            : ("No path matches. "
                                            + TagOption.hint(session, tags.values())
                                                    .orElse(""))
                                    .strip());
        } else if (gone > 0) {
            notice(
                    session,
                    gone + " of these " + (gone == 1 ? "is" : "are")
                            + " gone. `strayctl prune --gone` puts gone paths in the trash.");
        }
    }
}

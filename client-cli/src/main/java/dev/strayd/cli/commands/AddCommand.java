package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

final class AddCommand extends PathCommand {
    static final String TEMPORARY = "7d";
    /** The faults of one path. Any other would be the same for all. */
    private static final Set<String> OF_ONE_PATH = Set.of("not_a_directory", "bad_path", "state_folder");

    private final Argument<List<Path>> paths =
            declare(Argument.rest(Argument.Kind.directory(), 0, false, "DIR", "The working directory if none."));
    private final TagOption tags = new TagOption(this, "A tag, or several with commas between.");
    private final Argument<String> ttl = declare(
            Argument.option(Argument.Kind.text(), "TIME", "Let these tags expire: 90s, 30m, 12h, 7d or 2w.", "--ttl"));
    private final Argument<Boolean> temporary = declare(Argument.flag("The same as --ttl " + TEMPORARY + ".", "--tmp"));
    private final Switch autoTag =
            Switch.on(this, "Tag each with its own name. --no-auto-tag overrides the setting.", "--auto-tag");
    private final Switch gitTag =
            Switch.on(this, "Tag each with the host and name of its origin. Or --no-git-tag.", "--git-tag");
    private final Argument<Boolean> dryRun =
            declare(Argument.flag("Show the outcome, and change nothing.", "-n", "--dry-run"));

    AddCommand() {
        super(
                "add",
                "Register directories, or give them more tags.",
                "strayctl add ~/code/* -t work --git-tag",
                "strayctl add -t review --ttl 3d");
    }

    @Override
    public int run(Session session) {
        if (temporary.get() && ttl.given().isPresent()) {
            throw misuse("give either --ttl or --tmp, not both");
        }
        String life = temporary.get() ? TEMPORARY : ttl.given().orElse(null);
        var replies = new ArrayList<Reply<TaggedPath>>();
        int exit = OK;
        for (Path path : paths.get().isEmpty() ? List.of(Argument.Kind.here()) : paths.get()) {
            try {
                replies.add(session.api()
                        .one(
                                Call.post(
                                        "/paths",
                                        new TaggedPath.New(
                                                path,
                                                tags.values(),
                                                life,
                                                autoTag.value(),
                                                gitTag.value(),
                                                dryRun.get())),
                                TaggedPath.class));
            } catch (ProblemException e) {
                if (!OF_ONE_PATH.contains(e.problem().code())) {
                    throw e;
                }
                exit = complain(session, e);
            }
        }
        session.show(Reply.ofAll(replies), added -> added.forEach(path -> report(session, outcome(session, path))));
        sayWhatFollowed(session);
        if (dryRun.get()) {
            notice(session, "That was a dry run: nothing has changed.");
        }
        return exit;
    }

    static String outcome(Session session, TaggedPath path) {
        String verb = switch (requireNonNull(path.outcome())) {
            case ADDED -> "added      ";
            case UNCHANGED -> "unchanged  ";
            case CHANGED, MERGED -> "tagged     ";
        };
        return verb + new PathView(session).brief(path);
    }
}

package dev.strayd.cli.commands.paths;

import static java.util.Objects.requireNonNull;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.SwitchOption;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** {@code strayctl add} registers directories, or adds tags to registered ones. */
final class AddCommand extends PathCommand {
    static final String TEMPORARY_TTL = "7d";
    /** The problem codes that concern only one directory, so that the other directories are still added. */
    private static final Set<String> SINGLE_PATH_PROBLEMS = Set.of("not_a_directory", "bad_path", "state_folder");

    private final Argument<List<Path>> paths = zeroOrMore(DIRECTORY, "DIR", "The working directory if none.");
    private final TagOption tags = new TagOption(this, "A tag, or several with commas between.");
    private final Argument<String> ttl =
            option(TEXT, "TIME", "Let these tags expire: 90s, 30m, 12h, 7d or 2w.", "--ttl");
    private final Argument<Boolean> temporary = flag("The same as --ttl " + TEMPORARY_TTL + ".", "--tmp");
    private final SwitchOption autoTag =
            SwitchOption.on(this, "Tag each with its own name. --no-auto-tag overrides the setting.", "--auto-tag");
    private final SwitchOption gitTag =
            SwitchOption.on(this, "Tag each with the host and name of its origin. Or --no-git-tag.", "--git-tag");
    private final Argument<Boolean> dryRun = flag("Show the outcome, and change nothing.", "-n", "--dry-run");

    AddCommand() {
        super("add", "Register directories, or give them more tags.");
        examples("strayctl add ~/code/* -t work --git-tag", "strayctl add -t review --ttl 3d");
    }

    @Override
    public void run(CommandContext cli) {
        if (temporary.get() && ttl.isGiven()) {
            throw usageError("give either --ttl or --tmp, not both");
        }
        String lifetime = temporary.get() ? TEMPORARY_TTL : ttl.orNull();
        var replies = new ArrayList<Reply<TaggedPath>>();

        for (Path path : paths.get().isEmpty() ? List.of(PathArguments.workingDirectory()) : paths.get()) {
            var request =
                    new TaggedPath.New(path, tags.values(), lifetime, autoTag.value(), gitTag.value(), dryRun.get());
            try {
                replies.add(cli.request(Call.post("/paths", request), TaggedPath.class));
            } catch (ProblemException e) {
                if (!SINGLE_PATH_PROBLEMS.contains(e.problem().code())) {
                    throw e;
                }
                cli.fail(e);
            }
        }
        cli.show(Reply.ofAll(replies), added -> added.forEach(path -> report(cli, outcome(cli, path))));
        reportMirrorWrites(cli);
        if (dryRun.get()) {
            notice(cli, "That was a dry run: nothing has changed.");
        }
    }

    static String outcome(CommandContext cli, TaggedPath path) {
        String verb = switch (requireNonNull(path.outcome())) {
            case ADDED -> "added      ";
            case UNCHANGED -> "unchanged  ";
            case CHANGED, MERGED -> "tagged     ";
        };
        return verb + PathView.brief(cli, path);
    }
}

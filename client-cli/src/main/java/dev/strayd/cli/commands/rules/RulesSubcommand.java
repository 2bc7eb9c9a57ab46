package dev.strayd.cli.commands.rules;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.commands.SwitchOption;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code rules apply}, {@code check}, {@code watch} or {@code revert}, which take the options of Ruler. */
final class RulesSubcommand extends Command {
    enum RulesVerb {
        APPLY,
        CHECK,
        WATCH,
        REVERT
    }

    private final RulesVerb verb;
    private final Argument<Path> root = projectRoot(this);
    private final Argument<List<String>> agents = repeated("A,B", "Only these: ids, or parts of names.", "--agents");
    private final Argument<Path> config = option(PATH, "FILE", "Settings in place of ruler.toml.", "--config");
    private final SwitchOption verbose = SwitchOption.on(this, "Name the agents too.", "-v", "--verbose");
    private final TagOption tags = new TagOption(this, "Each path with this tag that has a .ruler folder.");
    private final Map<String, SwitchOption> switches = new HashMap<>();

    RulesSubcommand(RulesVerb verb, String summary, String exampleOptions) {
        super(Names.of(verb), summary);
        details("Each switch also takes the forms --no-x and --x=false.");
        examples("strayctl rules " + Names.of(verb) + exampleOptions);
        this.verb = verb;
        declareSwitch("Leave out the global folder.", "--local-only");
        if (verb != RulesVerb.CHECK) {
            declareSwitch("Show a diff, and write nothing.", "--dry-run");
        }
        if (verb == RulesVerb.REVERT) {
            declareSwitch("Leave the .bak files.", "--keep-backups");
            return;
        }
        declareSwitch("Write MCP servers (on).", "--mcp", "--with-mcp");
        declareSwitch("Drop other servers from the agents' settings.", "--mcp-overwrite");
        declareSwitch("List the generated files in .gitignore (on).", "--gitignore");
        declareSwitch("List them in .git/info/exclude instead.", "--gitignore-local");
        declareSwitch("Copy a hand-written file to .bak first (on).", "--backup");
        declareSwitch("Copy skills (on).", "--skills");
        declareSwitch("Write subagents.", "--subagents");
        declareSwitch("Apply every .ruler folder below too.", "--nested");
    }

    static Argument<Path> projectRoot(Command command) {
        return command.option(PATH, "DIR", "The project; the working directory if none.", "--project-root");
    }

    @Override
    public void run(CommandContext cli) {
        if (tags.isGiven()) {
            runTagged(cli);
            return;
        }
        RulesReport report = RulesView.show(cli, call(cli, PathArguments.orWorkingDirectory(root)), verbose.isOn());
        sayIfWatching(cli);
        cli.exitWith(exitFor(report));
    }

    /**
     * Runs in every tagged project, carrying on after a failure. Skips a path without its own rules folder, since the
     * daemon would otherwise use the rules of a parent folder.
     */
    private void runTagged(CommandContext cli) {
        if (root.isGiven()) {
            throw usageError("give either --tag or --project-root, not both");
        }
        var replies = new ArrayList<Reply<RulesReport>>();
        int exit = OK;
        for (TaggedPath path : TagOption.requirePaths(cli, tags.values(), TaggedPath.Order.PATH)) {
            boolean exists = Boolean.TRUE.equals(path.exists());
            if (!exists || !Files.isDirectory(path.path().resolve(".ruler"))) {
                String why = exists ? ", which has no .ruler folder." : " " + StateView.problem(path) + ".";
                cli.say("Skipped " + cli.display(path.path()) + why);
                continue;
            }
            try {
                Reply<RulesReport> reply = call(cli, path.path());
                replies.add(reply);
                RulesReport report = cli.wantsJson() ? reply.value() : RulesView.show(cli, reply, verbose.isOn());
                exit = Math.max(exit, exitFor(report));
            } catch (ProblemException e) {
                cli.fail(e);
                exit = Math.max(exit, cli.exitCode());
            }
        }
        if (replies.isEmpty() && exit == OK) {
            throw ProblemException.notFound(
                    "no_rules", "no path with that tag has a .ruler folder", "Run `strayctl rules init` in one.");
        }
        cli.show(Reply.ofAll(replies), shownAlready -> {});
        sayIfWatching(cli);
        cli.exitWith(exit);
    }

    private void sayIfWatching(CommandContext cli) {
        if (verb == RulesVerb.WATCH && !isOn("--dry-run")) {
            cli.say("Each save in .ruler/ is applied from now on. `strayctl rules unwatch` ends that.");
        }
    }

    private int exitFor(RulesReport report) {
        return verb == RulesVerb.CHECK && !report.changes().isEmpty() ? FAILED : OK;
    }

    private Reply<RulesReport> call(CommandContext cli, Path directory) {
        var request = new RulesRequest(
                directory,
                cli.places().configHome(),
                config.orNull(),
                agents.get().isEmpty()
                        ? null
                        : List.of(String.join(",", agents.get()).split(",", -1)),
                value("--mcp"),
                value("--gitignore"),
                value("--gitignore-local"),
                value("--backup"),
                value("--skills"),
                value("--subagents"),
                value("--nested"),
                isOn("--mcp-overwrite"),
                isOn("--local-only"),
                isOn("--keep-backups"),
                verb == RulesVerb.CHECK || isOn("--dry-run"));
        String route = "/rules/" + Names.of(verb == RulesVerb.CHECK ? RulesVerb.APPLY : verb);
        return cli.request(Call.post(route, request), RulesReport.class);
    }

    private void declareSwitch(String description, String... names) {
        switches.put(names[0], SwitchOption.on(this, description, names));
    }

    private @Nullable Boolean value(String name) {
        SwitchOption found = switches.get(name);
        return found == null ? null : found.value();
    }

    private boolean isOn(String name) {
        return Boolean.TRUE.equals(value(name));
    }
}

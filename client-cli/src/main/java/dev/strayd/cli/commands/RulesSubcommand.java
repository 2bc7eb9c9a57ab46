package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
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

/** A rules command that acts on a project, with the options of Ruler's own. */
final class RulesSubcommand extends Command {
    enum RulesVerb {
        APPLY,
        CHECK,
        WATCH,
        REVERT
    }

    private final RulesVerb kind;
    private final Argument<Path> root = declare(projectRoot());
    private final Argument<List<String>> agents =
            declare(Argument.repeated("A,B", "Only these: ids, or parts of names.", "--agents"));
    private final Argument<Path> config =
            declare(Argument.option(Argument.Kind.path(), "FILE", "Settings in place of ruler.toml.", "--config"));
    private final SwitchOption verbose = SwitchOption.on(this, "Name the agents too.", "-v", "--verbose");
    private final TagOption tags = new TagOption(this, "Each path with this tag that has a .ruler folder.");
    private final Map<String, SwitchOption> switches = new HashMap<>();

    RulesSubcommand(RulesVerb kind, String description, String... examples) {
        super(Names.of(kind), description + "\nEach switch also takes the forms --no-x and --x=false.", examples);
        this.kind = kind;
        declareSwitch("Leave out the global folder.", "--local-only");
        if (kind != RulesVerb.CHECK) {
            declareSwitch("Show a diff, and write nothing.", "--dry-run");
        }
        if (kind == RulesVerb.REVERT) {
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

    static Argument<Path> projectRoot() {
        return Argument.option(
                Argument.Kind.path(), "DIR", "The project; the working directory if none.", "--project-root");
    }

    static Path directory(Argument<Path> root) {
        return root.given().orElseGet(Argument.Kind::here);
    }

    @Override
    public int run(CommandContext cli) {
        if (!tags.values().isEmpty()) {
            return runTagged(cli);
        }
        RulesReport report = new RulesView(cli, verbose.isOn()).show(call(cli, directory(root)));
        sayIfWatching(cli);
        return exitFor(report);
    }

    /**
     * A project that fails does not stop the others. One that has no rules of its own would get those of a folder
     * above.
     */
    private int runTagged(CommandContext cli) {
        if (root.given().isPresent()) {
            throw usageError("give either --tag or --project-root, not both");
        }
        var replies = new ArrayList<Reply<RulesReport>>();
        int exit = OK;
        for (TaggedPath path : TagOption.requirePaths(cli, tags.values(), TaggedPath.Order.PATH)) {
            if (!Boolean.TRUE.equals(path.exists())
                    || !Files.isDirectory(path.path().resolve(".ruler"))) {
                cli.terminal()
                        .say("Skipped " + cli.display(path.path())
                                + (Boolean.TRUE.equals(path.exists())
                                        ? ", which has no .ruler folder."
                                        : " " + PathView.trouble(path) + "."));
                continue;
            }
            try {
                Reply<RulesReport> reply = call(cli, path.path());
                replies.add(reply);
                exit = Math.max(
                        exit,
                        exitFor(cli.wantsJson() ? reply.value() : new RulesView(cli, verbose.isOn()).show(reply)));
            } catch (ProblemException e) {
                exit = Math.max(exit, PathCommand.complain(cli, e));
            }
        }
        if (replies.isEmpty() && exit == OK) {
            throw ProblemException.notFound(
                    "no_rules", "no path with that tag has a .ruler folder", "Run `strayctl rules init` in one.");
        }
        cli.show(Reply.ofAll(replies), shownAlready -> {});
        sayIfWatching(cli);
        return exit;
    }

    private void sayIfWatching(CommandContext cli) {
        if (kind == RulesVerb.WATCH && !isOn("--dry-run")) {
            cli.terminal().say("Each save in .ruler/ is applied from now on. `strayctl rules unwatch` ends that.");
        }
    }

    private int exitFor(RulesReport report) {
        return kind == RulesVerb.CHECK && !report.changes().isEmpty() ? FAILED : OK;
    }

    private Reply<RulesReport> call(CommandContext cli, Path directory) {
        var request = new RulesRequest(
                directory,
                cli.places().configHome(),
                config.given().orElse(null),
                agents.given()
                        .map(lists -> List.of(String.join(",", lists).split(",", -1)))
                        .orElse(null),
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
                kind == RulesVerb.CHECK || isOn("--dry-run"));
        String route = "/rules/" + Names.of(kind == RulesVerb.CHECK ? RulesVerb.APPLY : kind);
        return cli.api().request(Call.post(route, request), RulesReport.class);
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

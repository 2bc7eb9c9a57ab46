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
final class RulesStep extends Command {
    enum Kind {
        APPLY,
        CHECK,
        WATCH,
        REVERT
    }

    private final Kind kind;
    private final Argument<Path> root = declare(projectRoot());
    private final Argument<List<String>> agents =
            declare(Argument.repeated("A,B", "Only these: ids, or parts of names.", "--agents"));
    private final Argument<Path> config =
            declare(Argument.option(Argument.Kind.path(), "FILE", "Settings in place of ruler.toml.", "--config"));
    private final Switch verbose = Switch.on(this, "Name the agents too.", "-v", "--verbose");
    private final TagOption tags = new TagOption(this, "Each path with this tag that has a .ruler folder.");
    private final Map<String, Switch> switches = new HashMap<>();

    RulesStep(Kind kind, String description, String... examples) {
        super(Names.of(kind), description + "\nEach switch also takes the forms --no-x and --x=false.", examples);
        this.kind = kind;
        offerSwitch("Leave out the global folder.", "--local-only");
        if (kind != Kind.CHECK) {
            offerSwitch("Show a diff, and write nothing.", "--dry-run");
        }
        if (kind == Kind.REVERT) {
            offerSwitch("Leave the .bak files.", "--keep-backups");
            return;
        }
        offerSwitch("Write MCP servers (on).", "--mcp", "--with-mcp");
        offerSwitch("Drop other servers from the agents' settings.", "--mcp-overwrite");
        offerSwitch("List the generated files in .gitignore (on).", "--gitignore");
        offerSwitch("List them in .git/info/exclude instead.", "--gitignore-local");
        offerSwitch("Copy a hand-written file to .bak first (on).", "--backup");
        offerSwitch("Copy skills (on).", "--skills");
        offerSwitch("Write subagents.", "--subagents");
        offerSwitch("Apply every .ruler folder below too.", "--nested");
    }

    static Argument<Path> projectRoot() {
        return Argument.option(
                Argument.Kind.path(), "DIR", "The project; the working directory if none.", "--project-root");
    }

    static Path directory(Argument<Path> root) {
        return root.given().orElseGet(Argument.Kind::here);
    }

    @Override
    public int run(Session session) {
        if (!tags.values().isEmpty()) {
            return runTagged(session);
        }
        RulesReport report = new RulesView(session, verbose.isOn()).show(call(session, directory(root)));
        sayIfWatching(session);
        return exitFor(report);
    }

    /** A project that fails does not stop the others. One that has no rules of its own would get those of a folder above. */
    private int runTagged(Session session) {
        if (root.given().isPresent()) {
            throw misuse("give either --tag or --project-root, not both");
        }
        var replies = new ArrayList<Reply<RulesReport>>();
        int exit = OK;
        for (TaggedPath path : TagOption.require(session, tags.values(), TaggedPath.Order.PATH)) {
            if (!Boolean.TRUE.equals(path.exists())
                    || !Files.isDirectory(path.path().resolve(".ruler"))) {
                session.terminal()
                        .say("Skipped " + session.name(path.path())
                                + (Boolean.TRUE.equals(path.exists())
                                        ? ", which has no .ruler folder."
                                        : " " + PathView.trouble(path) + "."));
                continue;
            }
            try {
                Reply<RulesReport> reply = call(session, path.path());
                replies.add(reply);
                exit = Math.max(
                        exit,
                        exitFor(
                                session.wantsJson()
                                        ? reply.value()
                                        : new RulesView(session, verbose.isOn()).show(reply)));
            } catch (ProblemException e) {
                exit = Math.max(exit, PathCommand.complain(session, e));
            }
        }
        if (replies.isEmpty() && exit == OK) {
            throw ProblemException.notFound(
                    "no_rules", "no path with that tag has a .ruler folder", "Run `strayctl rules init` in one.");
        }
        session.show(Reply.ofAll(replies), shownAlready -> {});
        sayIfWatching(session);
        return exit;
    }

    private void sayIfWatching(Session session) {
        if (kind == Kind.WATCH && !isOn("--dry-run")) {
            session.terminal().say("Each save in .ruler/ is applied from now on. `strayctl rules unwatch` ends that.");
        }
    }

    private int exitFor(RulesReport report) {
        return kind == Kind.CHECK && !report.changes().isEmpty() ? FAILED : OK;
    }

    private Reply<RulesReport> call(Session session, Path directory) {
        var request = new RulesRequest(
                directory,
                session.places().configHome(),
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
                kind == Kind.CHECK || isOn("--dry-run"));
        String route = "/rules/" + Names.of(kind == Kind.CHECK ? Kind.APPLY : kind);
        return session.api().one(Call.post(route, request), RulesReport.class);
    }

    private void offerSwitch(String description, String... names) {
        switches.put(names[0], Switch.on(this, description, names));
    }

    private @Nullable Boolean value(String name) {
        Switch found = switches.get(name);
        return found == null ? null : found.value();
    }

    private boolean isOn(String name) {
        return Boolean.TRUE.equals(value(name));
    }
}

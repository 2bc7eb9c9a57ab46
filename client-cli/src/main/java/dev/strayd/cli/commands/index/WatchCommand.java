package dev.strayd.cli.commands.index;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.FindingView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.TableRow;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Project;
import dev.strayd.spec.Root;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** {@code strayctl watch} adds roots, waits until they are indexed, and prints an overview of their projects. */
final class WatchCommand extends Command {
    private static final Duration FINDINGS_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration REDRAW_INTERVAL = Duration.ofMillis(120);

    private final Argument<List<Path>> folders = oneOrMore(PATH, "DIR", "A folder that holds projects or notes.");

    WatchCommand() {
        super("watch", "Index folders, and keep watching them.");
        details("Prints an overview of each project. No file is changed.");
        examples("strayctl watch ~/code ~/notes");
    }

    @Override
    public void run(CommandContext cli) {
        var roots = new TreeSet<Path>();
        for (Path folder : folders.get()) {
            roots.add(cli.fetch(Call.post("/roots", new Root.New(folder)), Root.class)
                    .path());
        }
        roots.removeIf(root -> Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(roots::contains));
        settle(cli, roots);
        var overviews = new ArrayList<Reply<List<Project>>>();
        roots.forEach(
                root -> overviews.add(cli.requestList(Call.get("/projects").with("root", root), Project.class)));
        cli.show(Reply.joined(overviews), projects -> roots.forEach(root -> overview(cli, root, projects)));

        List<Warning> warnings = cli.fetchList(Call.get("/warnings"), Warning.class).stream()
                .filter(warning -> roots.stream().anyMatch(warning.path()::startsWith))
                .toList();
        if (!warnings.isEmpty()) {
            cli.say(summary(warnings));
        }
        cli.exitWith(warnings.stream().anyMatch(warning -> warning.kind() == Warning.Kind.ROOT_MISSING) ? FAILED : OK);
    }

    private static void settle(CommandContext cli, Set<Path> roots) {
        if (!cli.showsProgress()) {
            cli.settleOutputs();
            return;
        }
        CompletableFuture<Void> settled = CompletableFuture.runAsync(cli::settleOutputs);
        try {
            while (!settled.isDone()) {
                long scanned = cli.fetchList(Call.get("/roots"), Root.class).stream()
                        .filter(root -> roots.contains(root.path()))
                        .mapToLong(Root::folders)
                        .sum();
                cli.progress("Indexing: " + Formatting.count(scanned, "folder"));
                settled.copy()
                        .completeOnTimeout(null, REDRAW_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)
                        .join();
            }
            settled.join();
            // Waits briefly for lint too, so that the user need not run another command to see the findings.
            long deadline = System.nanoTime() + FINDINGS_TIMEOUT.toNanos();
            for (int left = pending(cli); left > 0 && System.nanoTime() - deadline < 0; left = pending(cli)) {
                cli.progress("Checking: " + Formatting.count(left, "project") + " left");
                LockSupport.parkNanos(REDRAW_INTERVAL.toNanos());
            }
        } catch (CompletionException e) {
            throw e.getCause() instanceof ProblemException problem ? problem : e;
        } finally {
            cli.progress("");
        }
    }

    private static int pending(CommandContext cli) {
        return cli.fetch(Call.get("/findings/summary"), Finding.Summary.class).pending();
    }

    private static void overview(CommandContext cli, Path root, List<Project> all) {
        Finding.Summary findings = cli.fetch(Call.get("/findings/summary").with("root", root), Finding.Summary.class);
        FindingView.printSummary(cli, findings, "strayctl lint " + Formatting.shellWord(cli.display(root)));
        List<Project> projects =
                all.stream().filter(project -> project.path().startsWith(root)).toList();
        cli.table(projects, (project, row) -> fillRow(root, project, row));
        long instructions = projects.stream().mapToLong(Project::instructions).sum();
        long markdown = projects.stream().mapToLong(Project::markdown).sum();
        cli.line(
                Style.HEADING.of("Watching " + cli.display(root)),
                Cell.of(": " + Formatting.count(instructions, "instruction file") + " and "
                        + Formatting.count(markdown, "other Markdown file") + " in "
                        + Formatting.count(projects.size(), "project") + "."));
    }

    private static void fillRow(Path root, Project project, TableRow row) {
        String places = project.places().stream()
                .map(place -> place.files() == 1 ? place.name() : place.name() + " (" + place.files() + ")")
                .collect(joining(", "));
        String name = root.relativize(project.path()).toString();
        String size = project.instructions() == 0 ? "" : Formatting.size(project.instructionBytes());
        row.add("PROJECT", project.path().equals(root) ? "." : name);
        row.add("MARKDOWN", Cell.count(project.markdown()));
        row.add("INSTRUCTIONS", Cell.count(project.instructions()));
        row.add("SIZE", Cell.rightAligned(size));
        row.add("WHERE", Style.QUIET.of(places));
    }

    private static String summary(List<Warning> warnings) {
        var counts = new TreeMap<Warning.Kind, Integer>();
        warnings.forEach(warning -> counts.merge(warning.kind(), 1, Integer::sum));
        String kinds = counts.entrySet().stream()
                .map(kind -> Names.of(kind.getKey()).replace('_', ' ') + ": " + kind.getValue())
                .collect(joining(", "));
        return Formatting.count(warnings.size(), "warning") + " (" + kinds + "). See `strayctl warnings`.";
    }
}

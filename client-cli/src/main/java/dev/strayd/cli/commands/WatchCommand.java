package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.ApiClient;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.Finding;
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
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

final class WatchCommand extends Command {
    private static final Duration FINDINGS_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration REDRAW_INTERVAL = Duration.ofMillis(120);

    private final Argument<List<Path>> folders =
            declare(Argument.rest(Argument.Kind.path(), 0, true, "DIR", "A folder that holds projects or notes."));

    WatchCommand() {
        super("watch", """
                Index folders, and keep watching them.
                Prints an overview of each project. No file is changed.
                """, "strayctl watch ~/code ~/notes");
    }

    @Override
    public int run(CommandContext cli) {
        ApiClient api = cli.api();
        var roots = new TreeSet<Path>();
        for (Path folder : folders.get()) {
            roots.add(api.request(Call.post("/roots", new Root.New(folder)), Root.class)
                    .value()
                    .path());
        }
        roots.removeIf(root -> Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(roots::contains));
        settle(cli, roots);
        var overviews = new ArrayList<Reply<List<Project>>>();
        roots.forEach(
                root -> overviews.add(api.requestList(Call.get("/projects").with("root", root), Project.class)));
        cli.show(Reply.joined(overviews), projects -> roots.forEach(root -> overview(cli, root, projects)));

        List<Warning> warnings = api.requestList(Call.get("/warnings"), Warning.class).value().stream()
                .filter(warning -> roots.stream().anyMatch(warning.path()::startsWith))
                .toList();
        if (!warnings.isEmpty()) {
            cli.terminal().say(WarningsCommand.summary(warnings));
        }
        return warnings.stream().anyMatch(warning -> warning.kind() == Warning.Kind.ROOT_MISSING) ? FAILED : OK;
    }

    private static void settle(CommandContext cli, Set<Path> roots) {
        ApiClient api = cli.api();
        Terminal terminal = cli.terminal();
        if (!terminal.showsProgress()) {
            api.send(Call.post("/settle").with("skip_texts", true));
            return;
        }
        CompletableFuture<byte[]> settled = CompletableFuture.supplyAsync(
                () -> api.send(Call.post("/settle").with("skip_texts", true)));
        try {
            while (!settled.isDone()) {
                long seen = api.requestList(Call.get("/roots"), Root.class).value().stream()
                        .filter(root -> roots.contains(root.path()))
                        .mapToLong(Root::folders)
                        .sum();
                terminal.progress("Indexing: " + Formatting.count(seen, "folder"));
                settled.copy()
                        .completeOnTimeout(new byte[0], REDRAW_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)
                        .join();
            }
            settled.join();
            // A person would rather wait a moment for the findings than ask again.
            long deadline = System.nanoTime() + FINDINGS_TIMEOUT.toNanos();
            for (int left = pending(api); left > 0 && System.nanoTime() - deadline < 0; left = pending(api)) {
                terminal.progress("Checking: " + Formatting.count(left, "project") + " left");
                LockSupport.parkNanos(REDRAW_INTERVAL.toNanos());
            }
        } catch (CompletionException e) {
            throw e.getCause() instanceof ProblemException problem ? problem : e;
        } finally {
            terminal.progress("");
        }
    }

    private static int pending(ApiClient api) {
        return api.request(Call.get("/findings/summary"), Finding.Summary.class)
                .value()
                .pending();
    }

    private static void overview(CommandContext cli, Path root, List<Project> all) {
        new FindingView(cli)
                .printSummary(
                        cli.api()
                                .request(Call.get("/findings/summary").with("root", root), Finding.Summary.class)
                                .value(),
                        "strayctl lint " + Formatting.shellWord(cli.display(root)));
        List<Project> projects =
                all.stream().filter(project -> project.path().startsWith(root)).toList();
        cli.terminal()
                .table(
                        projects.stream().map(project -> row(root, project)).toList(),
                        "PROJECT",
                        "MARKDOWN",
                        "INSTRUCTIONS",
                        "SIZE",
                        "WHERE");
        long instructions = projects.stream().mapToLong(Project::instructions).sum();
        long markdown = projects.stream().mapToLong(Project::markdown).sum();
        cli.terminal()
                .line(
                        Style.HEADING.of("Watching " + cli.display(root)),
                        Cell.of(": " + Formatting.count(instructions, "instruction file") + " and "
                                + Formatting.count(markdown, "other Markdown file") + " in "
                                + Formatting.count(projects.size(), "project") + "."));
    }

    private static List<Cell> row(Path root, Project project) {
        String places = project.places().stream()
                .map(place -> place.files() == 1 ? place.name() : place.name() + " (" + place.files() + ")")
                .collect(joining(", "));
        return List.of(
                Cell.of(
                        project.path().equals(root)
                                ? "."
                                : root.relativize(project.path()).toString()),
                Cell.number(Formatting.number(project.markdown())),
                Cell.number(Formatting.number(project.instructions())),
                Cell.number(project.instructions() == 0 ? "" : Formatting.size(project.instructionBytes())),
                Style.QUIET.of(places));
    }
}

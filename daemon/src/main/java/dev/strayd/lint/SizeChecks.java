package dev.strayd.lint;

import static dev.strayd.lint.LintRule.BLOCK_DUPLICATE;
import static dev.strayd.lint.LintRule.CAP_EXCEEDED;
import static dev.strayd.lint.LintRule.CAP_NEAR;
import static dev.strayd.lint.LintRule.LOADED_TWICE;
import static dev.strayd.lint.LintRule.SIZE_ADVICE;
import static java.util.Comparator.comparingLong;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Limit;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.Names;
import dev.strayd.text.Comments;
import dev.strayd.text.Markdown;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Text that is lost to a cap, paid for twice, or simply much. */
record SizeChecks(LintedProject project, ViolationCollector report) {
    private static final int ADVISED_CHARS = 40_000;
    private static final int SHORTEST_FILE = 40;
    private static final int SHORTEST_BLOCK = 120;

    void run() {
        for (LoadTrace trace : project.traces) {
            caps(trace);
            advice(trace);
            // An editor is seldom opened on a subfolder, where the command-line agents, the recorded ones, often start.
            if (trace.launch().dir().equals(project.root)
                    || trace.loader().profile().basis() == AgentContext.Basis.RECORDED) {
                repeats(trace);
            }
        }
    }

    private void caps(LoadTrace trace) {
        String agent = trace.loader().profile().name()
                + (trace.launch().dir().equals(project.root)
                        ? ""
                        : ", started in " + project.name(trace.launch().dir()) + ",");
        trace.loadedFiles()
                .forEach(loaded -> loaded.cut()
                        .ifPresent(cut -> report.addOnce(CAP_EXCEEDED.at(
                                loaded.file().path(),
                                cut.line(),
                                agent + " never sees the " + cut.lostLines() + " lines from here on: " + cut.reason(),
                                loaded.scope() == Scope.MEMORY
                                        ? "Shorten it, and keep details in files beside it."
                                        : split(largest(trace)
                                                .orElse(loaded)
                                                .file()
                                                .path())))));
        trace.skippedFiles().stream()
                .filter(skipped -> skipped.cause() == AgentContext.Cause.PAST_CAP)
                .forEach(skipped -> report.addOnce(CAP_EXCEEDED.at(
                        project.disk.real(skipped.path()),
                        1,
                        agent + " leaves this file out: " + skipped.reason(),
                        split(largest(trace).map(loaded -> loaded.file().path()).orElse(skipped.path())))));
        for (Limit limit : trace.limits()) {
            Optional<Path> path = Optional.ofNullable(limit.path())
                    .or(() -> largest(trace).map(LoadedFile::path))
                    .map(project.disk::real);
            String amount = number(limit.used()) + " of " + agent + "'s " + number(limit.max()) + " "
                    + Names.of(limit.unit()).replace("chars", "characters");
            if (limit.hard() && limit.used() > limit.max() && limit.path() != null) {
                report.addOnce(CAP_EXCEEDED.at(
                        path.orElseThrow(),
                        1,
                        "this file has " + amount + ", so some or all of it is lost",
                        split(path.orElseThrow())));
            } else if (limit.hard() && limit.used() <= limit.max() && limit.used() * 10 >= limit.max() * 9) {
                path.ifPresent(file -> report.addOnce(CAP_NEAR.at(
                        file,
                        1,
                        amount.replace(",'s", "'s") + " are used, and what goes past that is lost",
                        split(file))));
            }
        }
    }

    private void advice(LoadTrace trace) {
        String agent = trace.loader().profile().name();
        int own = trace.loadedFiles().stream()
                .filter(loaded -> loaded.when() == AgentContext.When.START && isOwn(loaded))
                .mapToInt(loaded -> loaded.text().length())
                .sum();
        if (own > ADVISED_CHARS) {
            largest(trace)
                    .ifPresent(loaded -> report.addOnce(SIZE_ADVICE.at(
                            loaded.file(),
                            0,
                            agent + " loads " + number(own) + " characters of this project's at start"
                                    + (trace.launch().dir().equals(project.root)
                                            ? ""
                                            : " in "
                                                    + project.name(
                                                            trace.launch().dir()))
                                    + (loaded.text().length() == own
                                            ? ", all"
                                            : ", " + number(loaded.text().length()))
                                    + " of them from here; the advice is at most 40,000",
                            split(loaded.file().path()))));
        }
        trace.limits().stream()
                .filter(limit -> !limit.hard() && limit.unit() == AgentContext.Unit.LINES)
                .forEach(limit -> trace.loadedFiles().stream()
                        .filter(loaded -> loaded.lines() > limit.max()
                                && loaded.scope() != Scope.MEMORY
                                && InstructionFiles.locationOf(loaded.file().path())
                                        .isPresent())
                        .forEach(loaded -> report.addOnce(SIZE_ADVICE.at(
                                loaded.file(),
                                0,
                                "this file has " + number(loaded.lines()) + " lines, and the advice for " + agent
                                        + " is at most " + limit.max(),
                                split(loaded.file().path())))));
    }

    private void repeats(LoadTrace trace) {
        String agent = trace.loader().profile().name();
        List<LoadedFile> sure =
                trace.loadedFiles().stream().filter(loaded -> !loaded.assumed()).toList();
        var texts = new HashMap<String, LoadedFile>();
        var blocks = new HashMap<String, LoadedFile>();
        for (LoadedFile loaded : sure.size() < 2 ? List.<LoadedFile>of() : sure) {
            String text = Comments.without(loaded.text()).strip();
            LoadedFile twin = text.length() < SHORTEST_FILE ? null : texts.putIfAbsent(text, loaded);
            if (twin != null) {
                report.addOnce(LOADED_TWICE.at(
                        loaded.file(),
                        0,
                        agent + " loads these " + number(text.length()) + " characters twice"
                                + (twin.file() == loaded.file()
                                        ? ", by two routes"
                                        : ": " + project.name(twin.path()) + " has them too"),
                        trace.loader().profile().id().equals("copilot")
                                        && loaded.path().endsWith("CLAUDE.md")
                                ? "Let CLAUDE.md hold only @AGENTS.md, or set chat.useClaudeMdFile to false."
                                : "Keep one of them."));
                continue;
            }
            for (Markdown.Part part : loaded.file().markdown().all(Markdown.Kind.PARAGRAPH, Markdown.Kind.ITEM)) {
                LoadedFile first = part.span().length() < SHORTEST_BLOCK
                        ? null
                        : blocks.putIfAbsent(
                                part.span().in(loaded.file().text()).replaceAll("\\s+", " "), loaded);
                if (first != null && first.file() != loaded.file()) {
                    report.add(
                            BLOCK_DUPLICATE.at(
                                    loaded.file(),
                                    part.span().start(),
                                    agent + " gets this passage from " + project.name(first.path()) + " too",
                                    "Keep it in one place."),
                            first.file().path());
                }
            }
        }
    }

    private Optional<LoadedFile> largest(LoadTrace trace) {
        return trace.loadedFiles().stream()
                .filter(loaded -> loaded.when() == AgentContext.When.START && isOwn(loaded))
                .max(comparingLong(loaded -> loaded.file().bytes()));
    }

    private boolean isOwn(LoadedFile loaded) {
        return loaded.file().path().startsWith(project.root);
    }

    private String split(Path file) {
        return "`strayctl split " + project.name(file)
                + "` plans moving sections out, to be read when they are needed.";
    }

    private static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}

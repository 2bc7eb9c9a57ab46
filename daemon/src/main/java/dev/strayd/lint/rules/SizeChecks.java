package dev.strayd.lint.rules;

import static java.util.Comparator.comparingLong;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.SkippedFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Limit;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds text that an agent's cap cuts off, and contexts that are larger than the agent's makers advise. */
final class SizeChecks extends LintCheck {
    static final LintRule CAP_EXCEEDED = LintRule.error("cap-exceeded", "Text is lost to an agent's cap");
    static final LintRule CAP_NEAR = LintRule.info("cap-near", "Nine tenths of a cap are used");
    static final LintRule SIZE_ADVICE =
            LintRule.warning("size-advice", "More is loaded than the agent's makers advise");

    private static final int ADVISED_CHARS = 40_000;

    SizeChecks() {
        super(CAP_EXCEEDED, CAP_NEAR, SIZE_ADVICE);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (LoadTrace trace : project.traces()) {
            List<LoadedFile> own = trace.loadedFiles().stream()
                    .filter(loaded -> loaded.when() == AgentContext.When.START)
                    .filter(loaded -> loaded.file().path().startsWith(project.root()))
                    .toList();
            Optional<LoadedFile> largest =
                    own.stream().max(comparingLong(loaded -> loaded.file().bytes()));
            checkCaps(trace, largest.map(loaded -> loaded.file().path()), project, report);
            int chars = own.stream().mapToInt(loaded -> loaded.text().length()).sum();
            if (chars > ADVISED_CHARS) {
                report.addOnce(tooManyChars(trace, chars, largest.orElseThrow(), project));
            }
            trace.limits().stream()
                    .filter(limit -> !limit.hard() && limit.unit() == AgentContext.Unit.LINES)
                    .forEach(limit -> checkLines(trace, limit.max(), project, report));
        }
    }

    /** @param largest the project's largest file that is loaded at the start, which is the one worth splitting */
    private static void checkCaps(
            LoadTrace trace, Optional<Path> largest, LintedProject project, ViolationCollector report) {
        String where = trace.dir().equals(project.root()) ? "" : ", started in " + project.name(trace.dir()) + ",";
        String agent = trace.agentName() + where;
        for (LoadedFile loaded : trace.loadedFiles()) {
            loaded.cut().ifPresent(cut -> {
                Path file = loaded.file().path();
                String message = agent + " never sees the " + cut.lostLines() + " lines from here on: " + cut.reason();
                String remedy = loaded.scope() == Scope.MEMORY
                        ? "Shorten it, and keep details in files beside it."
                        : splitRemedy(largest.orElse(file), project);
                report.addOnce(CAP_EXCEEDED.at(file, cut.line(), message, remedy));
            });
        }
        for (SkippedFile skipped : trace.skippedFiles()) {
            if (skipped.cause() == AgentContext.Cause.PAST_CAP) {
                String message = agent + " leaves this file out: " + skipped.reason();
                String remedy = splitRemedy(largest.orElse(skipped.path()), project);
                report.addOnce(CAP_EXCEEDED.at(project.disk().real(skipped.path()), 1, message, remedy));
            }
        }
        for (Limit limit : trace.limits()) {
            Path file = Optional.ofNullable(limit.path())
                    .map(project.disk()::real)
                    .or(() -> largest)
                    .orElse(null);
            if (!limit.hard() || file == null) {
                continue;
            }
            String amount = number(limit.used()) + " of " + agent + "'s " + number(limit.max()) + " "
                    + Names.of(limit.unit()).replace("chars", "characters");
            if (limit.used() > limit.max() && limit.path() != null) {
                String message = "this file has " + amount + ", so some or all of it is lost";
                report.addOnce(CAP_EXCEEDED.at(file, 1, message, splitRemedy(file, project)));
            } else if (limit.used() <= limit.max() && limit.used() * 10 >= limit.max() * 9) {
                String message = amount.replace(",'s", "'s") + " are used, and what goes past that is lost";
                report.addOnce(CAP_NEAR.at(file, 1, message, splitRemedy(file, project)));
            }
        }
    }

    private static Violation tooManyChars(LoadTrace trace, int chars, LoadedFile largest, LintedProject project) {
        String where = trace.dir().equals(project.root()) ? "" : " in " + project.name(trace.dir());
        String share =
                largest.text().length() == chars ? "all" : number(largest.text().length());
        String message = trace.agentName() + " loads " + number(chars) + " characters of this project's at start"
                + where + ", " + share + " of them from here; the advice is at most 40,000";
        return SIZE_ADVICE.at(
                largest.file(), 0, message, splitRemedy(largest.file().path(), project));
    }

    private static void checkLines(LoadTrace trace, long max, LintedProject project, ViolationCollector report) {
        for (LoadedFile loaded : trace.loadedFiles()) {
            Path file = loaded.file().path();
            if (loaded.lines() > max
                    && loaded.scope() != Scope.MEMORY
                    && project.agents().locationOf(file).isPresent()) {
                String message = "this file has " + number(loaded.lines()) + " lines, and the advice for "
                        + trace.agentName() + " is at most " + max;
                report.addOnce(SIZE_ADVICE.at(file, 1, message, splitRemedy(file, project)));
            }
        }
    }

    private static String splitRemedy(Path file, LintedProject project) {
        return "`strayctl split " + project.name(file)
                + "` plans moving sections out, to be read when they are needed.";
    }

    static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}

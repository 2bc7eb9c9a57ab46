package dev.strayd.lint;

import static dev.strayd.lint.LintRule.BLOCK_DUPLICATE;
import static dev.strayd.lint.LintRule.CAP_EXCEEDED;
import static dev.strayd.lint.LintRule.CAP_NEAR;
import static dev.strayd.lint.LintRule.LOADED_TWICE;
import static dev.strayd.lint.LintRule.SIZE_ADVICE;
import static java.util.Comparator.comparingLong;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.context.Load;
import dev.strayd.context.Piece;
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
record SizeChecks(Subject subject, Report report) {
    private static final int ADVISED_CHARS = 40_000;
    private static final int SHORTEST_FILE = 40;
    private static final int SHORTEST_BLOCK = 120;

    void run() {
        for (Load load : subject.loads) {
            caps(load);
            advice(load);
            // An editor is seldom opened on a subfolder, where the command-line agents, the recorded ones, often start.
            if (load.start().dir().equals(subject.root)
                    || load.loader().profile().basis() == AgentContext.Basis.RECORDED) {
                repeats(load);
            }
        }
    }

    private void caps(Load load) {
        String agent = load.loader().profile().name()
                + (load.start().dir().equals(subject.root)
                        ? ""
                        : ", started in " + subject.name(load.start().dir()) + ",");
        load.pieces()
                .forEach(piece -> piece.cut()
                        .ifPresent(cut -> report.addOnce(CAP_EXCEEDED.at(
                                piece.file().path(),
                                cut.line(),
                                agent + " never sees the " + cut.lostLines() + " lines from here on: " + cut.reason(),
                                piece.scope() == Scope.MEMORY
                                        ? "Shorten it, and keep details in files beside it."
                                        : split(largest(load)
                                                .orElse(piece)
                                                .file()
                                                .path())))));
        load.skips().stream()
                .filter(skip -> skip.cause() == AgentContext.Cause.PAST_CAP)
                .forEach(skip -> report.addOnce(CAP_EXCEEDED.at(
                        subject.disk.real(skip.path()),
                        1,
                        agent + " leaves this file out: " + skip.reason(),
                        split(largest(load).map(piece -> piece.file().path()).orElse(skip.path())))));
        for (Limit limit : load.limits()) {
            Optional<Path> path = Optional.ofNullable(limit.path())
                    .or(() -> largest(load).map(Piece::path))
                    .map(subject.disk::real);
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

    private void advice(Load load) {
        String agent = load.loader().profile().name();
        int own = load.pieces().stream()
                .filter(piece -> piece.when() == AgentContext.When.START && isOwn(piece))
                .mapToInt(piece -> piece.text().length())
                .sum();
        if (own > ADVISED_CHARS) {
            largest(load)
                    .ifPresent(piece -> report.addOnce(SIZE_ADVICE.at(
                            piece.file(),
                            0,
                            agent + " loads " + number(own) + " characters of this project's at start"
                                    + (load.start().dir().equals(subject.root)
                                            ? ""
                                            : " in " + subject.name(load.start().dir()))
                                    + (piece.text().length() == own
                                            ? ", all"
                                            : ", " + number(piece.text().length()))
                                    + " of them from here; the advice is at most 40,000",
                            split(piece.file().path()))));
        }
        load.limits().stream()
                .filter(limit -> !limit.hard() && limit.unit() == AgentContext.Unit.LINES)
                .forEach(limit -> load.pieces().stream()
                        .filter(piece -> piece.lines() > limit.max()
                                && piece.scope() != Scope.MEMORY
                                && InstructionFiles.locationOf(piece.file().path())
                                        .isPresent())
                        .forEach(piece -> report.addOnce(SIZE_ADVICE.at(
                                piece.file(),
                                0,
                                "this file has " + number(piece.lines()) + " lines, and the advice for " + agent
                                        + " is at most " + limit.max(),
                                split(piece.file().path())))));
    }

    private void repeats(Load load) {
        String agent = load.loader().profile().name();
        List<Piece> sure =
                load.pieces().stream().filter(piece -> !piece.assumed()).toList();
        var texts = new HashMap<String, Piece>();
        var blocks = new HashMap<String, Piece>();
        for (Piece piece : sure.size() < 2 ? List.<Piece>of() : sure) {
            String text = Comments.without(piece.text()).strip();
            Piece twin = text.length() < SHORTEST_FILE ? null : texts.putIfAbsent(text, piece);
            if (twin != null) {
                report.addOnce(LOADED_TWICE.at(
                        piece.file(),
                        0,
                        agent + " loads these " + number(text.length()) + " characters twice"
                                + (twin.file() == piece.file()
                                        ? ", by two routes"
                                        : ": " + subject.name(twin.path()) + " has them too"),
                        load.loader().profile().id().equals("copilot")
                                        && piece.path().endsWith("CLAUDE.md")
                                ? "Let CLAUDE.md hold only @AGENTS.md, or set chat.useClaudeMdFile to false."
                                : "Keep one of them."));
                continue;
            }
            for (Markdown.Part part : piece.file().markdown().all(Markdown.Kind.PARAGRAPH, Markdown.Kind.ITEM)) {
                Piece first = part.span().length() < SHORTEST_BLOCK
                        ? null
                        : blocks.putIfAbsent(part.span().in(piece.file().text()).replaceAll("\\s+", " "), piece);
                if (first != null && first.file() != piece.file()) {
                    report.add(
                            BLOCK_DUPLICATE.at(
                                    piece.file(),
                                    part.span().start(),
                                    agent + " gets this passage from " + subject.name(first.path()) + " too",
                                    "Keep it in one place."),
                            first.file().path());
                }
            }
        }
    }

    private Optional<Piece> largest(Load load) {
        return load.pieces().stream()
                .filter(piece -> piece.when() == AgentContext.When.START && isOwn(piece))
                .max(comparingLong(piece -> piece.file().bytes()));
    }

    private boolean isOwn(Piece piece) {
        return piece.file().path().startsWith(subject.root);
    }

    private String split(Path file) {
        return "`strayctl split " + subject.name(file)
                + "` plans moving sections out, to be read when they are needed.";
    }

    private static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}

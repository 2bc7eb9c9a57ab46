package dev.strayd.cli.commands.context;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Basis;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Limit;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The words and cells that the views of a context share.
 *
 * @param dir the directory in which the agents are started
 * @param listsAll whether long lists are printed whole
 */
record ContextCells(CommandContext cli, Path dir, boolean listsAll) {
    private static final int BAR_WIDTH = 24;
    private static final int ROWS_PER_GROUP = 15;
    /** The causes for skipping a file that are intended behaviour, and so are not highlighted. */
    private static final Set<Cause> BY_DESIGN = EnumSet.of(
            Cause.AWAITS_FILE,
            Cause.NOT_MATCHED,
            Cause.ON_REQUEST,
            Cause.MANUAL,
            Cause.DUPLICATE,
            Cause.UNREACHED,
            Cause.OTHER_AGENT);

    /** Returns a path relative to the start directory, or in full for user-level and distant files. */
    String name(Path path) {
        String relative = dir.relativize(path).toString();
        boolean near = !relative.isEmpty()
                && !relative.startsWith("../../../")
                && (path.startsWith(dir) || !cli.display(path).matches("(?s)~/(\\..*|[^/]*)"));
        return near && !dir.equals(cli.places().home()) ? relative : cli.display(path);
    }

    /** Returns an item's kind and name, such as "skill deploy", or else the path of its file. */
    String subject(Kind kind, @Nullable String name, Path path) {
        return name == null ? name(path) : Names.of(kind) + " " + name;
    }

    /** Returns the part of a group of rows that is printed. */
    <T> List<T> shown(List<T> group) {
        // A line that stands for a single row would save nothing.
        return listsAll || group.size() <= ROWS_PER_GROUP + 1 ? group : group.subList(0, ROWS_PER_GROUP);
    }

    static Cell more(int count) {
        return Style.QUIET.of(Formatting.number(count) + " more, which --all lists");
    }

    void section(List<List<Cell>> rows, String... headings) {
        if (!rows.isEmpty()) {
            cli.line("");
            cli.table(rows, headings);
        }
    }

    void printNotes(List<String> notes) {
        section(notes.stream().map(note -> List.of(Style.QUIET.of(note))).toList());
    }

    List<Cell> limitRow(String name, Limit limit) {
        double share = usedShare(limit);
        Style style = share > 1 && limit.hard() ? Style.BAD : share >= 0.9 ? Style.CAUTION : Style.GOOD;
        int filled = (int) Math.ceil(Math.min(1, share) * BAR_WIDTH);
        String amount = Formatting.number(limit.used()) + " of " + Formatting.number(limit.max()) + " "
                + Names.of(limit.unit());
        String bar = "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
        return List.of(
                Cell.of(name),
                style.of(cli.printsToTerminal() ? bar : Math.round(share * 100) + "%"),
                Cell.of(amount),
                Style.QUIET.of(!limit.hard() ? "advice" : share > 1 ? "cap: the rest is lost" : "cap"));
    }

    static double usedShare(Limit limit) {
        return (double) limit.used() / Math.max(1, limit.max());
    }

    static boolean isByDesign(Cause cause) {
        return BY_DESIGN.contains(cause);
    }

    static Cell label(AgentContext.Skipped skip, boolean markGuess) {
        if (skip.kind() == Kind.SETTINGS && skip.cause() == Cause.INVALID) {
            return Style.BAD.of("rejected");
        }
        return (isByDesign(skip.cause()) ? Style.QUIET : Style.CAUTION)
                .of(Names.of(skip.cause()).replace('_', ' ') + (markGuess && skip.assumed() ? "?" : ""));
    }

    static Cell when(When when) {
        return when == When.START ? Style.GOOD.of("start") : Style.TAG.of("on demand");
    }

    static Cell reason(String reason, boolean assumed) {
        return Style.QUIET.of(reason + (assumed ? " (a guess)" : ""));
    }

    static String marked(String agentName, Basis basis) {
        return basis == Basis.RECORDED ? agentName : agentName + " (not recorded)";
    }
}

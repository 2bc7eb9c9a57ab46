package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Root;
import dev.strayd.spec.Sync;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.WatchedRules;

/** Describes the state of a root, mirror, project's rules, sync or path, in the same way for every command. */
public final class StateView {
    private StateView() {}

    public static Cell cell(Root.State state) {
        return switch (state) {
            case WATCHING -> Style.GOOD.of(state);
            case SCANNING -> Style.PLAIN.of(state);
            case POLLING, PAUSED -> Style.CAUTION.of(state);
        };
    }

    public static Cell cell(Mirror.State state) {
        return switch (state) {
            case SYNCED -> Style.GOOD.of(state);
            case STALE, BEHIND, DRIFTED, PAUSED -> Style.CAUTION.of(state);
            case ERROR -> Style.BAD.of(state);
            case DISABLED -> Style.QUIET.of(state);
        };
    }

    public static Cell cell(WatchedRules.State state) {
        return switch (state) {
            case SYNCED -> Style.GOOD.of(state);
            case STALE, BEHIND, DRIFTED, STOPPED -> Style.CAUTION.of(state);
            case PAUSED -> Style.QUIET.of(state);
            case ERROR -> Style.BAD.of(state);
        };
    }

    public static Cell cell(Sync.State state) {
        return switch (state) {
            case SYNCED -> Style.GOOD.of(state);
            case OFF, PENDING -> Style.QUIET.of(state);
            case LOCKED, OFFLINE, ERROR -> Style.BAD.of(state);
        };
    }

    /** Returns why a project's generated files are not current, or an empty string if they are. */
    public static String problem(WatchedRules rules) {
        return switch (rules.state()) {
            case SYNCED -> "";
            case STALE -> requireNonNullElse(rules.error(), "about to be applied");
            case BEHIND ->
                Formatting.count(rules.behind().size(), "file") + " left as Git has "
                        + (rules.behind().size() == 1 ? "it" : "them") + "; save a rule, or run `" + rules.remedy()
                        + "`";
            case PAUSED -> "this branch has no .ruler folder";
            case DRIFTED ->
                Formatting.count(rules.drifted().size(), "file") + " changed by hand; see `strayctl drift diff`";
            case STOPPED -> requireNonNullElse(rules.error(), "");
            case ERROR -> rules.error() + "; the last good files are kept";
        };
    }

    /** Returns why a mirror's target is not current and what to do, or an empty string if there is nothing to say. */
    public static String problem(Mirror mirror) {
        return mirror.remedy() != null
                ? "left as Git has it; save the source, or run `" + mirror.remedy() + "`"
                : requireNonNullElse(mirror.error(), "");
    }

    /** Returns a marker for a registered path that is gone or unreachable, or an empty string if it exists. */
    public static String problem(TaggedPath path) {
        return path.exists() == null ? "[unreachable]" : path.gone() ? "[gone]" : "";
    }
}

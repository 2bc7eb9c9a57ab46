package dev.strayd.health;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.spec.Attention;
import dev.strayd.spec.Attention.Kind;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Finding.Severity;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Root;
import dev.strayd.spec.Sync;
import dev.strayd.spec.Warning;
import dev.strayd.spec.WatchedRules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the problems that wait for the user, each with a remedy, for one reply to {@code GET /attention}. */
final class AttentionList {
    private static final Set<String> BUDGET_RULES = Set.of("cap-exceeded", "size-advice");
    private static final Set<Kind> WARNING_KINDS = Set.of(Kind.DRIFT, Kind.CONFLICT, Kind.ROOT);

    private final List<Attention> items = new ArrayList<>();

    List<Attention> mostPressingFirst() {
        items.sort(comparing(Attention::kind).thenComparing(Attention::severity));
        return items;
    }

    void addDamage(Warning warning) {
        add(Kind.DATABASE, warning.path(), warning.message(), Doctor.DAMAGE_REMEDY, null);
    }

    void addConfigError(Path file, String error) {
        add(Kind.CONFIG, file, error, "Correct it. The last good settings are in force.", null);
    }

    void addDrift(Drift drift) {
        String message = drift.modified() == null
                ? "it was deleted, and is no longer written"
                : "it holds an edit that strayd did not write, and is held as it is";
        add(Kind.DRIFT, drift.path(), message, "Adopt the edit into the source, or overwrite it.", null);
    }

    void addConflict(Conflict conflict) {
        String message = "its text conflicts with one from " + conflict.from();
        add(Kind.CONFLICT, conflict.path(), message, "Keep one side, or merge the two.", conflict.id());
    }

    /** Skips a mirror that is merely stale: it is about to be written, or the user has switched auto-sync off. */
    void addIfFailing(Mirror mirror) {
        if (mirror.state() != Mirror.State.DRIFTED && mirror.error() != null) {
            String id = Long.toString(mirror.id());
            add(Kind.MIRROR, mirror.target(), mirror.error(), "Put that right, and the mirror carries on.", id);
        }
    }

    void addIfFailing(WatchedRules rules) {
        if (rules.error() != null) {
            add(Kind.RULES, rules.project(), rules.error(), "Put that right, and the rules are applied again.", null);
        }
    }

    void addIfFailing(Sync sync) {
        if (sync.state() == Sync.State.LOCKED) {
            add(Kind.SYNC, sync.inbox(), "sync is locked", "Run `strayctl sync unlock`.", null);
        } else if (sync.state() == Sync.State.ERROR) {
            String message = requireNonNullElse(sync.error(), "sync has failed");
            add(Kind.SYNC, sync.inbox(), message, "See `strayctl sync status`.", null);
        }
    }

    void addIfPaused(Root root) {
        if (root.state() == Root.State.PAUSED) {
            String message = requireNonNullElse(root.error(), "it is out of reach");
            add(Kind.ROOT, root.path(), message, "Bring it back, or run `strayctl roots rm`.", null);
        }
    }

    /** Adds a project's lint errors, and its warnings about a size budget. */
    void addFindings(Path project, List<Finding> findings, AgentRegistry agents) {
        for (Finding finding : findings) {
            Severity severity = finding.severity();
            boolean overBudget = BUDGET_RULES.contains(finding.rule()) && severity != Severity.INFO;
            if (severity == Severity.ERROR || overBudget) {
                Kind kind = overBudget ? Kind.OVER_BUDGET : Kind.LINT;
                Path path = finding.path();
                Path owner = path.startsWith(project) ? agents.ownerOf(path) : project;
                items.add(new Attention(
                        kind,
                        severity,
                        path,
                        finding.line(),
                        project,
                        owner,
                        finding.message(),
                        finding.remedy(),
                        finding.rule()));
            }
        }
    }

    private void add(Kind kind, Path path, String message, String remedy, @Nullable String ref) {
        Severity severity = WARNING_KINDS.contains(kind) ? Severity.WARNING : Severity.ERROR;
        items.add(new Attention(kind, severity, path, null, null, null, message, remedy, ref));
    }
}

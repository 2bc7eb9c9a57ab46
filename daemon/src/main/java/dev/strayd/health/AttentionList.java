package dev.strayd.health;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.spec.Attention;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Root;
import dev.strayd.spec.Sync;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that waits for the user, in one list. */
public record AttentionList(StatusService statusService, List<DriftResolver> producers, AgentRegistry agents) {
    private static final Set<String> BUDGET_RULES = Set.of("cap-exceeded", "size-advice");

    /** The most pressing first. */
    public List<Attention> list() {
        return Stream.of(damage(), config(), drift(), conflicts(), mirrors(), rules(), sync(), roots(), findings())
                .flatMap(Function.identity())
                .sorted(comparing(Attention::kind).thenComparing(Attention::severity))
                .toList();
    }

    private Stream<Attention> damage() {
        return statusService.damage().stream()
                .map(warning -> about(
                        Attention.Kind.DATABASE, warning.path(), warning.message(), StatusService.AFTER_DAMAGE, null));
    }

    private Stream<Attention> config() {
        return statusService.config().error().stream()
                .map(error -> about(
                        Attention.Kind.CONFIG,
                        statusService.places().config(),
                        error,
                        "Correct it. The last good settings are in force.",
                        null));
    }

    private Stream<Attention> drift() {
        return producers.stream()
                .flatMap(resolver -> resolver.list().stream())
                .map(drift -> about(
                        Attention.Kind.DRIFT,
                        drift.path(),
                        drift.modified() == null
                                ? "it was deleted, and is no longer written"
                                : "it holds an edit that strayd did not write, and is held as it is",
                        "Adopt the edit into the source, or overwrite it.",
                        null));
    }

    private Stream<Attention> conflicts() {
        return statusService.sync().conflicts().stream()
                .map(conflict -> about(
                        Attention.Kind.CONFLICT,
                        conflict.path(),
                        "its text conflicts with one from " + conflict.from(),
                        "Keep one side, or merge the two.",
                        conflict.id()));
    }

    /** One that is only stale is about to be written, or waits because the user switched that off. */
    private Stream<Attention> mirrors() {
        return statusService.attention().stream()
                .filter(mirror -> mirror.state() != Mirror.State.DRIFTED && mirror.error() != null)
                .map(mirror -> about(
                        Attention.Kind.MIRROR,
                        mirror.target(),
                        requireNonNull(mirror.error()),
                        "Put that right, and the mirror carries on.",
                        Long.toString(mirror.id())));
    }

    private Stream<Attention> rules() {
        return statusService.rules().watched().stream()
                .filter(project -> project.error() != null)
                .map(project -> about(
                        Attention.Kind.RULES,
                        project.project(),
                        requireNonNull(project.error()),
                        "Put that right, and the rules are applied again.",
                        null));
    }

    private Stream<Attention> sync() {
        Sync sync = statusService.sync().status();
        return switch (sync.state()) {
            case LOCKED ->
                Stream.of(about(
                        Attention.Kind.SYNC, sync.inbox(), "sync is locked", "Run `strayctl sync unlock`.", null));
            case ERROR ->
                Stream.of(about(
                        Attention.Kind.SYNC,
                        sync.inbox(),
                        requireNonNullElse(sync.error(), "sync has failed"),
                        "See `strayctl sync status`.",
                        null));
            default -> Stream.empty();
        };
    }

    private Stream<Attention> roots() {
        return statusService.roots().list().stream()
                .filter(root -> root.state() == Root.State.PAUSED)
                .map(root -> about(
                        Attention.Kind.ROOT,
                        root.path(),
                        requireNonNullElse(root.error(), "it is out of reach"),
                        "Bring it back, or run `strayctl roots rm`.",
                        null));
    }

    private Stream<Attention> findings() {
        return statusService.lint().findingsByProject().entrySet().stream()
                .flatMap(project -> project.getValue().stream()
                        .filter(finding -> finding.severity() == Finding.Severity.ERROR || isOverBudget(finding))
                        .map(finding -> new Attention(
                                isOverBudget(finding) ? Attention.Kind.OVER_BUDGET : Attention.Kind.LINT,
                                finding.severity(),
                                finding.path(),
                                finding.line(),
                                project.getKey(),
                                finding.path().startsWith(project.getKey())
                                        ? agents.ownerOf(finding.path())
                                        : project.getKey(),
                                finding.message(),
                                finding.remedy(),
                                finding.rule())));
    }

    private static boolean isOverBudget(Finding finding) {
        return BUDGET_RULES.contains(finding.rule()) && finding.severity() != Finding.Severity.INFO;
    }

    private static Attention about(
            Attention.Kind kind, Path path, String message, String remedy, @Nullable String ref) {
        boolean held = kind == Attention.Kind.DRIFT || kind == Attention.Kind.CONFLICT || kind == Attention.Kind.ROOT;
        return new Attention(
                kind,
                held ? Finding.Severity.WARNING : Finding.Severity.ERROR,
                path,
                null,
                null,
                null,
                message,
                remedy,
                ref);
    }
}

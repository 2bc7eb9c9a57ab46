package dev.strayd.context;

import static java.util.Comparator.comparing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ContextService.TracedContext;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.spec.ContextChanges;
import dev.strayd.spec.ContextChanges.Change;
import dev.strayd.spec.ContextChanges.ChangeType;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out how two contexts of one agent differ. */
record ContextDiff(TracedContext before, TracedContext after) {
    /** The causes for skipping a file that the agent does load for another task or from another start. */
    private static final Set<Cause> WAITING =
            EnumSet.of(Cause.AWAITS_FILE, Cause.NOT_MATCHED, Cause.ON_REQUEST, Cause.MANUAL, Cause.UNREACHED);

    private record Subject(Kind kind, @Nullable String name, Path path) {}

    private enum Availability {
        GIVEN,
        CUT,
        WAITING,
        SKIPPED
    }

    /**
     * What an agent does with a file or an item.
     *
     * @param manner when it is sent, or why it is not
     * @param sent the text that reaches the model
     */
    private record Treatment(
            Availability availability,
            Enum<?> manner,
            String reason,
            String sent,
            @Nullable Integer tokens,
            boolean assumed) {}

    ContextChanges.OfAgent describe() {
        Map<Subject, Treatment> old = treatmentsIn(before);
        Map<Subject, Treatment> now = treatmentsIn(after);
        List<Change> changes = Stream.concat(now.keySet().stream(), old.keySet().stream())
                .distinct()
                .flatMap(subject -> changeOf(subject, old.get(subject), now.get(subject)).stream())
                .sorted(comparing(Change::change))
                .toList();
        AgentContext context = after.context();
        return new ContextChanges.OfAgent(
                context.agent(),
                context.name(),
                context.version(),
                context.followedVersion(),
                context.basis(),
                ContextChanges.Totals.of(before.context()),
                ContextChanges.Totals.of(context),
                changes);
    }

    private Optional<Change> changeOf(Subject subject, @Nullable Treatment old, @Nullable Treatment now) {
        if (now == null) {
            return Optional.ofNullable(old)
                    .filter(was -> was.availability() != Availability.SKIPPED)
                    .map(was -> change(
                            ChangeType.REMOVED,
                            subject,
                            after.traces().trace().disk().exists(subject.path()) && subject.kind() != Kind.SERVER
                                    ? "nothing brings it in now"
                                    : "it is gone",
                            was,
                            null));
        }
        Availability was = old == null ? Availability.SKIPPED : old.availability();
        boolean isNew = old == null || was != now.availability();
        Optional<ChangeType> type = switch (now.availability()) {
            case SKIPPED ->
                Optional.of(ChangeType.SKIPPED).filter(unused -> old == null || old.manner() != now.manner());
            case WAITING ->
                Optional.of(was == Availability.SKIPPED ? ChangeType.ADDED : ChangeType.SKIPPED)
                        .filter(unused -> isNew);
            case CUT ->
                Optional.of(
                                was == Availability.SKIPPED && subject.kind() != Kind.INSTRUCTIONS
                                        ? ChangeType.ADDED
                                        : ChangeType.CUT)
                        .filter(unused -> isNew);
            case GIVEN -> Optional.of(ChangeType.ADDED).filter(unused -> isNew && was != Availability.CUT);
        };
        if (type.isPresent() || old == null || now.availability() == Availability.SKIPPED) {
            return type.map(found -> change(found, subject, now.reason(), old, now));
        }
        return difference(subject, old, now).map(reason -> change(ChangeType.CHANGED, subject, reason, old, now));
    }

    /** Says how something differs that the agent can use on both sides. */
    private Optional<String> difference(Subject subject, Treatment old, Treatment now) {
        if (old.availability() != now.availability()) {
            return Optional.of("it is no longer cut");
        } else if (old.manner() != now.manner()) {
            return Optional.of(
                    now.manner() == When.START
                            ? "it now comes at start"
                            : now.manner() == When.ON_DEMAND ? "it now comes on demand" : now.reason());
        } else if (!sameText(old.sent(), now.sent())) {
            String what = subject.kind() == Kind.INSTRUCTIONS ? "its text differs" : "its description differs";
            return Optional.of(now.availability() == Availability.CUT ? what + "; " + now.reason() : what);
        }
        // Of a loaded file only what is sent counts, so that a stripped comment is no change.
        boolean sentWhole = subject.kind() == Kind.INSTRUCTIONS && now.availability() == Availability.GIVEN;
        if (sentWhole || sameText(definitionIn(before, subject), definitionIn(after, subject))) {
            return Optional.empty();
        } else if (now.availability() != Availability.GIVEN) {
            return Optional.of("its file differs; " + now.reason());
        }
        return Optional.of(
                subject.kind() == Kind.SERVER
                        ? "its settings differ"
                        : "its definition differs, but not its description");
    }

    private static Change change(
            ChangeType type, Subject subject, String reason, @Nullable Treatment old, @Nullable Treatment now) {
        return new Change(
                type,
                subject.kind(),
                subject.name(),
                subject.path(),
                reason,
                old == null ? null : old.tokens(),
                now == null ? null : now.tokens(),
                Stream.of(old, now).filter(Objects::nonNull).anyMatch(Treatment::assumed));
    }

    private static boolean sameText(String one, String other) {
        return one.replace("\r\n", "\n").equals(other.replace("\r\n", "\n"));
    }

    /** Returns a file's text or, of a settings file that defines several items, the part under this one's name. */
    private static String definitionIn(TracedContext side, Subject subject) {
        String text = side.traces()
                .trace()
                .disk()
                .read(subject.path())
                .map(TextFile::text)
                .orElse("");
        String name = subject.name();
        if (name == null || !subject.path().toString().matches("(?s).*\\.(jsonc?|toml|ya?ml)")) {
            return text;
        }
        try {
            JsonNode settings = ConfigFormat.of(subject.path()).parse(text);
            Stream<JsonNode> listed = settings.valueStream()
                    .flatMap(JsonNode::valueStream)
                    .filter(item -> item.path("name").asText().equals(name));
            List<JsonNode> own = Stream.concat(
                            settings.findValues(name).stream().filter(JsonNode::isObject), listed)
                    .toList();
            return own.isEmpty() ? settings.toString() : own.toString();
        } catch (SyntaxException e) {
            return text;
        }
    }

    private static Map<Subject, Treatment> treatmentsIn(TracedContext side) {
        var all = new LinkedHashMap<Subject, Treatment>();
        for (LoadedFile file : side.traces().trace().loadedFiles()) {
            String reason = file.cut()
                    .map(cut -> "lost from line " + cut.line() + ": " + cut.reason())
                    .orElse(file.reason());
            all.merge(
                    new Subject(Kind.INSTRUCTIONS, null, file.path()),
                    new Treatment(
                            file.cut().isPresent() ? Availability.CUT : Availability.GIVEN,
                            file.when(),
                            reason,
                            file.text(),
                            file.describe().tokens(),
                            file.assumed()),
                    ContextDiff::sentTwice);
        }
        for (OfferedItem item : side.traces().offers().items()) {
            all.merge(
                    new Subject(item.kind(), item.name(), item.path()),
                    new Treatment(
                            item.describe().hasCutDescription() ? Availability.CUT : Availability.GIVEN,
                            item.when(),
                            (item.describe().hasCutDescription() ? "description cut: " : "") + item.reason(),
                            item.entry(),
                            item.describe().tokens(),
                            item.assumed()),
                    ContextDiff::sentTwice);
        }
        for (AgentContext.Skipped skip : side.context().skipped()) {
            if (skip.cause() != Cause.OTHER_AGENT) {
                all.putIfAbsent(
                        new Subject(skip.kind(), skip.name(), skip.path()),
                        new Treatment(
                                WAITING.contains(skip.cause()) ? Availability.WAITING : Availability.SKIPPED,
                                skip.cause(),
                                skip.reason(),
                                "",
                                null,
                                skip.assumed()));
            }
        }
        return all;
    }

    /** Adds up a file that an agent sends more than once, as some do for each import of it. */
    private static Treatment sentTwice(Treatment first, Treatment again) {
        int tokens = Objects.requireNonNull(first.tokens()) + Objects.requireNonNull(again.tokens());
        return new Treatment(
                first.availability(),
                first.manner(),
                first.reason(),
                first.sent() + again.sent(),
                tokens,
                first.assumed());
    }
}

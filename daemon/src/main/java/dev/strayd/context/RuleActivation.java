package dev.strayd.context;

import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * When an agent applies a rule file, according to the file's header.
 *
 * @param globs the globs as they are written in the header
 * @param bodyStart the position in the file at which the text that the agent sends begins
 * @param headerError why the agent cannot read the header, if it cannot
 */
public record RuleActivation(
        Trigger trigger, List<String> globs, GlobDialect dialect, int bodyStart, Optional<HeaderError> headerError) {
    public static final String UNREADABLE_HEADER = "always on, since its header cannot be read";

    public enum Trigger {
        ALWAYS,
        GLOB,
        ON_REQUEST,
        MANUAL,
        NEVER,
        UNKNOWN
    }

    public record HeaderError(int line, String cause) {}

    public static RuleActivation of(Trigger trigger, List<String> globs, GlobDialect dialect, int bodyStart) {
        return new RuleActivation(trigger, globs, dialect, bodyStart, Optional.empty());
    }

    public static RuleActivation broken(Trigger trigger, int bodyStart, SyntaxException fault) {
        // The parser counts from the header's first line, which is the file's second.
        var error = new HeaderError(fault.line() + 1, String.valueOf(fault.getMessage()));
        return new RuleActivation(trigger, List.of(), GlobDialect.ANCHORED, bodyStart, Optional.of(error));
    }

    public static boolean matchesAll(List<String> globs) {
        return globs.stream().anyMatch(Set.of("*", "**", "**/*")::contains);
    }

    public Predicate<Path> matcher(Path base) {
        return dialect.matcher(globs, base);
    }

    /** Records the rule in the trace as loaded, or as skipped with the reason. Its globs start from {@code base}. */
    public void apply(LoadTrace trace, LoadedFile rule, Path base) {
        LoadedFile body = rule.withText(rule.file().text().substring(bodyStart));
        BiConsumer<Cause, String> skip = (cause, reason) ->
                trace.skip(rule.assuming(trigger == Trigger.UNKNOWN).skipped(cause, reason));
        String manual = headerError.isPresent()
                ? "its header cannot be read, so it has no scope"
                : "it applies only when you mention it";
        switch (trigger) {
            case ALWAYS -> trace.add(headerError.isPresent() ? body.because(UNREADABLE_HEADER) : body);
            case GLOB ->
                reasonIfMatched(trace, rule, base)
                        .ifPresent(reason ->
                                trace.add(body.at(AgentContext.When.ON_DEMAND).because(reason)));
            case ON_REQUEST ->
                skip.accept(Cause.ON_REQUEST, "the model sees its description, and may choose to read it");
            case MANUAL -> skip.accept(Cause.MANUAL, manual);
            case NEVER -> skip.accept(Cause.SWITCHED_OFF, "its list of globs is empty, so it never applies");
            case UNKNOWN ->
                skip.accept(Cause.MANUAL, "its header names no mode, and what the agent does then is not documented");
        }
    }

    /** Returns why the rule applies to the file being worked on, or else records the rule as skipped. */
    public Optional<String> reasonIfMatched(LoadTrace trace, LoadedFile rule, Path base) {
        UnaryOperator<String> shown = text -> trace.mayQuote(rule.file()) ? text : "its globs";
        String all = String.join(", ", globs);
        Path file = trace.launch().file().orElse(null);
        if (file == null) {
            trace.skip(rule.skipped(Cause.AWAITS_FILE, "it waits for a file that matches " + shown.apply(all)));
            return Optional.empty();
        }
        if (!matcher(base).test(file)) {
            trace.skip(
                    rule.skipped(Cause.NOT_MATCHED, trace.displayName(file) + " does not match " + shown.apply(all)));
            return Optional.empty();
        }
        String matching = globs.stream()
                .filter(glob -> dialect.matcher(List.of(glob), base).test(file))
                .findFirst()
                .orElse(all);
        return Optional.of(trace.displayName(file) + " matches " + shown.apply(matching));
    }
}

package dev.strayd.context;

import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * When a rule file applies, as its agent reads the header.
 *
 * @param written the globs as the header has them
 * @param globs as the agent goes on to match them
 * @param bodyStart where the text that the agent sends begins
 * @param fault why the header could not be read
 */
public record RuleActivation(
        Trigger mode,
        List<String> written,
        List<String> globs,
        GlobDialect dialect,
        int bodyStart,
        Optional<HeaderError> fault) {
    private static final Set<String> MATCH_ALL = Set.of("*", "**", "**/*");

    public enum Trigger {
        ALWAYS,
        GLOB,
        ON_REQUEST,
        MANUAL,
        NEVER,
        UNKNOWN
    }

    public record HeaderError(int line, String cause) {}

    static RuleActivation of(Trigger mode, List<String> globs, GlobDialect dialect, int bodyStart) {
        return new RuleActivation(mode, globs, globs, dialect, bodyStart, Optional.empty());
    }

    static RuleActivation broken(Trigger mode, int bodyStart, SyntaxException fault) {
        // The header's own first line is the file's second.
        return new RuleActivation(
                mode,
                List.of(),
                List.of(),
                GlobDialect.ANCHORED,
                bodyStart,
                Optional.of(new HeaderError(fault.line() + 1, String.valueOf(fault.getMessage()))));
    }

    public static boolean matchesAll(List<String> globs) {
        return globs.stream().anyMatch(MATCH_ALL::contains);
    }

    public Predicate<Path> matcher(Path base) {
        return dialect.matcher(globs, base);
    }

    /** Loads the rule, or says why not. */
    void apply(LoadTrace trace, LoadedFile rule, Path base) {
        LoadedFile body = rule.with(rule.file().text().substring(bodyStart));
        BiConsumer<AgentContext.Cause, String> skip = (cause, reason) -> trace.skip(
                new SkippedFile(rule.path(), cause, reason, rule.via(), rule.assumed() || mode == Trigger.UNKNOWN));
        switch (mode) {
            case ALWAYS ->
                trace.add(fault.isPresent() ? body.because("always on, since its header cannot be read") : body);
            case GLOB ->
                matched(trace, rule, base)
                        .ifPresent(reason ->
                                trace.add(body.at(AgentContext.When.ON_DEMAND).because(reason)));
            case ON_REQUEST ->
                skip.accept(AgentContext.Cause.ON_REQUEST, "the model sees its description, and may choose to read it");
            case MANUAL ->
                skip.accept(
                        AgentContext.Cause.MANUAL,
                        fault.isPresent()
                                ? "its header cannot be read, so it has no scope"
                                : "it applies only when you mention it");
            case NEVER ->
                skip.accept(AgentContext.Cause.SWITCHED_OFF, "its list of globs is empty, so it never applies");
            case UNKNOWN ->
                skip.accept(
                        AgentContext.Cause.MANUAL,
                        "its header names no mode, and what the agent does then is not documented");
        }
    }

    /** Why it applies to the file being worked on. If it does not, that is noted. */
    Optional<String> matched(LoadTrace trace, LoadedFile rule, Path base) {
        Optional<Path> file = trace.launch().file();
        if (file.filter(matcher(base)).isEmpty()) {
            String patterns = trace.mayQuote(rule.file()) ? String.join(", ", written) : "its globs";
            trace.skip(new SkippedFile(
                    rule.path(),
                    file.isEmpty() ? AgentContext.Cause.AWAITS_FILE : AgentContext.Cause.NOT_MATCHED,
                    file.map(found -> trace.name(found) + " does not match " + patterns)
                            .orElse("it waits for a file that matches " + patterns),
                    rule.via(),
                    rule.assumed()));
            return Optional.empty();
        }
        String glob = written.stream()
                .filter(one -> only(one).matcher(base).test(file.get()))
                .findFirst()
                .orElse(String.join(", ", written));
        return Optional.of(trace.name(file.get()) + " matches " + (trace.mayQuote(rule.file()) ? glob : "its globs"));
    }

    /** The same with just one of the written globs. */
    public RuleActivation only(String glob) {
        return new RuleActivation(
                mode,
                List.of(glob),
                dialect == GlobDialect.GITIGNORE ? ClaudeHeader.patterns(List.of(glob)) : List.of(glob),
                dialect,
                bodyStart,
                fault);
    }
}

package dev.strayd.agents.continuedev;

import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.UnsupportedImports;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Models Continue CLI, which looks in the start directory and the user's folder, and nowhere else. */
final class ContinueLoader extends AgentLoader implements AgentAdvice {
    static final List<String> NAMES = List.of("AGENTS.md", "AGENT.md", "CLAUDE.md", "CODEX.md");
    private static final AgentProgram PROGRAM = AgentProgram.of("cn", "@continuedev/cli", "1.5.47");

    ContinueLoader(Agent agent) {
        super(
                agent,
                PROGRAM.newest(),
                AgentContext.Basis.RECORDED,
                List.of(".continue/rules", ".continue/skills"),
                List.of("CONTINUE_GLOBAL_DIR"),
                "In the start directory only, the first of `AGENTS.md`, `AGENT.md`, `CLAUDE.md` and `CODEX.md`. Then the "
                        + "rules of your `config.yaml`, and those in `.continue/rules` that are always on: a rule with "
                        + "`globs` never loads. No imports");
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(new ContinueOffers());
    }

    /** The later names are written for other programs, and Continue only falls back on them. */
    @Override
    public boolean expectsShadowing(String fileName) {
        return NAMES.contains(fileName);
    }

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        loadFirstName(trace);
        Set<String> configured = loadConfiguredRules(trace);
        loadRules(trace, trace.dir().resolve(".continue/rules"), Scope.PROJECT, configured);
        loadRules(trace, ContinueConfig.homeOf(trace.launch()).resolve("rules"), Scope.USER, configured);
        UnsupportedImports.skipAll(trace);
    }

    /** The first name that exists ends the search, even if it is a folder or an empty file. */
    private static void loadFirstName(LoadTrace trace) {
        List<Path> there = NAMES.stream()
                .map(trace.dir()::resolve)
                .filter(trace.disk()::exists)
                .toList();
        NAMES.stream()
                .map(trace.dir()::resolve)
                .filter(path -> !there.contains(path))
                .forEach(trace::explainAbsence);
        there.stream().findFirst().ifPresent(path -> trace.add(path, Scope.PROJECT, "in the start directory"));
        there.stream()
                .skip(1)
                .forEach(
                        path -> trace.skip(path, Cause.SHADOWED, trace.displayName(there.get(0)) + " takes its place"));
    }

    /** Loads the rules of config.yaml, whatever their globs say, and returns their texts. One file's are counted together. */
    private static Set<String> loadConfiguredRules(LoadTrace trace) {
        var sent = new HashSet<String>();
        var names = new HashSet<String>();
        var texts = new LinkedHashMap<Path, StringJoiner>();
        for (ContinueConfig.Block rule : ContinueConfig.of(trace).blocks("rules")) {
            String text = rule.value().isTextual()
                    ? rule.value().asText()
                    : rule.value().path("rule").asText();
            if (names.add(rule.name())) {
                texts.computeIfAbsent(rule.path(), path -> new StringJoiner("\n\n"))
                        .add(text);
                sent.add(text);
            } else {
                trace.skip(rule.path(), Cause.SHADOWED, "an earlier rule in config.yaml has the same name");
            }
        }
        texts.forEach((path, text) -> trace.open(path, Scope.USER, "listed under rules in your config.yaml")
                .ifPresent(rules -> trace.add(rules.withText(text.toString()))));
        return sent;
    }

    private static void loadRules(LoadTrace trace, Path folder, Scope scope, Set<String> configured) {
        // Node lists a folder level by level.
        for (Path path : trace.disk().filesBelow(folder).stream()
                .sorted(comparingInt(Path::getNameCount))
                .toList()) {
            if (path.toString().endsWith(".md")) {
                trace.open(path, scope, "a rule that is always on")
                        .ifPresent(rule -> loadRule(trace, rule, configured));
            } else {
                trace.skipForEnding(path, ".md");
            }
        }
    }

    private static void loadRule(LoadTrace trace, LoadedFile rule, Set<String> configured) {
        ContinueDocument document = ContinueDocument.of(rule.file(), trace.disk());
        JsonNode always = document.keys().path("alwaysApply");
        if (document.isSet("invokable")) {
            trace.skip(rule.path(), Cause.MANUAL, "it is invokable, which makes it a prompt and no rule");
        } else if (!always.booleanValue() && (document.isSet("globs") || document.isSet("regex"))) {
            trace.skip(rule.path(), Cause.EXCLUDED, "the CLI matches no globs or regex, so it needs alwaysApply: true");
        } else if (!always.booleanValue() && !always.isMissingNode()) {
            trace.skip(rule.path(), Cause.EXCLUDED, "alwaysApply is not true, and the CLI loads no rule on request");
        } else if (configured.contains(document.body())) {
            trace.skip(rule.path(), Cause.DUPLICATE, "a rule in your config.yaml has the same text");
        } else {
            trace.add(rule.withText(document.body())
                    .because(document.fault()
                            .map(fault -> "always on, since " + fault)
                            .orElse(rule.reason())));
            if (document.losesStart()) {
                trace.note(
                        trace.displayName(rule.path())
                                + " loses all that comes before its second line of ---, which is taken for the end of a header.");
            }
        }
    }
}

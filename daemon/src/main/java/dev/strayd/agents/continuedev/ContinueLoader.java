package dev.strayd.agents.continuedev;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.UnsupportedImports;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** Models Continue CLI, which looks in the start directory and the user's folder, and nowhere else. */
final class ContinueLoader extends AgentLoader {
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

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        loadFirstName(trace);
        var sent = new HashMap<String, Path>();
        loadConfiguredRules(trace, sent);
        loadRules(trace, ContinueConfig.homeOf(trace.launch()).resolve("rules"), sent);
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

    /** These rules are sent whatever their globs say. The rules of one file are counted together. */
    private static void loadConfiguredRules(LoadTrace trace, Map<String, Path> sent) {
        var names = new HashSet<String>();
        var texts = new LinkedHashMap<Path, StringJoiner>();
        for (ContinueConfig.Block rule : ContinueConfig.of(trace).blocks("rules")) {
            String text = rule.value().isTextual()
                    ? rule.value().asText()
                    : rule.value().path("rule").asText();
            if (names.add(rule.name())) {
                texts.computeIfAbsent(rule.path(), path -> new StringJoiner("\n\n"))
                        .add(text);
                sent.putIfAbsent(text, rule.path());
            } else {
                trace.skip(rule.path(), Cause.SHADOWED, "an earlier rule in config.yaml has the same name");
            }
        }
        texts.forEach((path, text) -> trace.open(path, Scope.USER, "listed under rules in your config.yaml")
                .ifPresent(rules -> trace.add(rules.withText(text.toString()))));
    }

    private static void loadRules(LoadTrace trace, Path userFolder, Map<String, Path> sent) {
        for (Path folder : new LinkedHashSet<>(List.of(trace.dir().resolve(".continue/rules"), userFolder))) {
            // Node lists a folder level by level.
            for (Path path : trace.disk().filesBelow(folder).stream()
                    .sorted(comparingInt(Path::getNameCount))
                    .toList()) {
                if (path.toString().endsWith(".md")) {
                    trace.open(path, folder.equals(userFolder) ? Scope.USER : Scope.PROJECT, "a rule that is always on")
                            .ifPresent(rule -> loadRule(trace, rule, sent));
                } else {
                    trace.skipForEnding(path, ".md");
                }
            }
        }
    }

    private static void loadRule(LoadTrace trace, LoadedFile rule, Map<String, Path> sent) {
        ContinueDocument document = ContinueDocument.of(rule.file(), trace.disk());
        JsonNode always = document.keys().path("alwaysApply");
        if (document.isSet("invokable")) {
            trace.skip(rule.path(), Cause.MANUAL, "it is invokable, which makes it a prompt and no rule");
        } else if (!always.booleanValue() && (document.isSet("globs") || document.isSet("regex"))) {
            trace.skip(rule.path(), Cause.EXCLUDED, "the CLI matches no globs or regex, so it needs alwaysApply: true");
        } else if (!always.booleanValue() && !always.isMissingNode()) {
            trace.skip(rule.path(), Cause.EXCLUDED, "alwaysApply is not true, and the CLI loads no rule on request");
        } else if (!document.body().isBlank() && sent.putIfAbsent(document.body(), rule.path()) != null) {
            trace.skip(
                    rule.path(),
                    Cause.DUPLICATE,
                    "it has the same text as " + trace.displayName(requireNonNull(sent.get(document.body()))));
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

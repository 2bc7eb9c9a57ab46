package dev.strayd.agents.cline;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.UnsupportedImports;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.text.LocaleOrder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Models Cline's command line, which runs the newer engine: all rules come at start, one for each name, sorted by name. */
final class ClineCliLoader extends AgentLoader {
    private static final AgentProgram PROGRAM = AgentProgram.of("cline", "cline", "3.0.76");
    private static final Pattern RULE_NAME = Pattern.compile("(?s)(?i:.+\\.(md|markdown|txt))|\\.clinerules");

    private record NamedRule(LoadedFile loaded, ClineCliFile parsed) {}

    ClineCliLoader(Agent agent) {
        super(
                new LoaderProfile(
                        "cline-cli",
                        "Cline CLI",
                        agent,
                        PROGRAM.newest(),
                        AgentContext.Basis.RECORDED,
                        List.of(".cline"),
                        ClineFolders.VARIABLES,
                        "`AGENTS.md`, `.clinerules` and `.cline/rules` of the start directory alone, without subfolders, and your global rules, which replace a project's rule of the same name. `paths` is ignored. Skills are listed by name only"));
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(offers -> new ClineCliOffers(offers).offerAll());
    }

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        Path home = trace.launch().home();
        var byId = new LinkedHashMap<String, NamedRule>();
        read(trace, trace.dir().resolve("AGENTS.md"), Scope.PROJECT, byId);
        Stream.of(".clinerules", ".cline/rules")
                .forEach(name -> readPlace(trace, trace.dir().resolve(name), Scope.PROJECT, byId));
        read(trace, home.resolve(".agents/AGENTS.md"), Scope.USER, byId);
        Stream.of(
                        new ClineFolders(trace.launch()).own().resolve("rules"),
                        home.resolve("Cline/Rules"),
                        home.resolve("Documents/Cline/Rules"))
                .forEach(folder -> readPlace(trace, folder, Scope.USER, byId));
        ClineFolders.managedIn(trace.dir(), trace.disk())
                .forEach(folder -> read(trace, folder.resolve("rules.md"), Scope.MANAGED, byId));
        byId.values().stream()
                .sorted(Comparator.comparing(rule -> rule.parsed().name(), LocaleOrder.order()))
                .forEach(rule -> add(trace, rule));
        Stream.of(".cursorrules", ".windsurfrules")
                .forEach(name -> trace.skipIfThere(
                        trace.dir().resolve(name), Cause.OTHER_AGENT, "only Cline in the editor reads it"));
        UnsupportedImports.skipAll(trace);
    }

    private static void readPlace(LoadTrace trace, Path place, Scope scope, Map<String, NamedRule> byId) {
        if (!trace.disk().isDirectory(place)) {
            if (RULE_NAME.matcher(place.getFileName().toString()).matches()) {
                read(trace, place, scope, byId);
            }
            return;
        }
        for (Path path : trace.disk().filesBelow(place)) {
            if (!place.equals(path.getParent())) {
                if (RULE_NAME.matcher(path.getFileName().toString()).matches()
                        && !place.relativize(path).getName(0).toString().matches("workflows|hooks|skills")) {
                    trace.skip(path, Cause.UNREACHED, "rules in subfolders are not read");
                }
            } else if (!path.endsWith(".clinerules")
                    && RULE_NAME.matcher(path.getFileName().toString()).matches()) {
                read(trace, path, scope, byId);
            } else {
                trace.skipForEnding(path, ".md, .markdown or .txt");
            }
        }
    }

    private static void read(LoadTrace trace, Path path, Scope scope, Map<String, NamedRule> byId) {
        LoadedFile loaded = trace.open(path, scope, scope == Scope.USER ? "a global rule" : "in the start directory")
                .orElse(null);
        if (loaded == null) {
            return;
        }
        ClineCliFile parsed = ClineCliFile.of(loaded.file(), defaultName(trace, path), "name");
        if (parsed.fault().isPresent()) {
            trace.skip(path, Cause.INVALID, parsed.fault().get());
        } else if (parsed.body().isEmpty()) {
            trace.skip(path, Cause.EMPTY, "it holds no text");
        } else {
            NamedRule replaced = byId.put(parsed.id(), new NamedRule(loaded, parsed));
            if (replaced != null && !replaced.loaded().path().equals(path)) {
                trace.skip(
                        replaced.loaded().path(),
                        Cause.SHADOWED,
                        trace.displayName(path) + " has the same name, and takes its place");
            }
        }
    }

    private static String defaultName(LoadTrace trace, Path path) {
        if (path.equals(trace.dir().resolve("AGENTS.md"))) {
            return "Workspace AGENTS.md";
        }
        return path.equals(trace.launch().home().resolve(".agents/AGENTS.md"))
                ? "Global AGENTS.md"
                : path.getFileName().toString().replaceFirst("(?<=.)\\.\\w+$", "");
    }

    private static void add(LoadTrace trace, NamedRule rule) {
        LoadedFile body = rule.loaded().withText(rule.parsed().body());
        if (rule.parsed().disabled()) {
            trace.skip(body.path(), Cause.SWITCHED_OFF, "its header switches it off");
        } else {
            trace.add(
                    RuleHeaderFormat.rawValue(body.file().text(), "paths").isEmpty()
                            ? body
                            : body.because("always on, since the command line ignores paths"));
        }
    }
}

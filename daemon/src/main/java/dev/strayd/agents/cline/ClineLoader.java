package dev.strayd.agents.cline;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.UnsupportedImports;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Models Cline as documented, with the start directory as its workspace. Notes say where its newer engine differs. */
final class ClineLoader extends AgentLoader {
    private static final String NEWER = "Cline's newer engine, which its command line and some windows use, ";

    ClineLoader(Agent agent) {
        super(
                agent,
                "August 2026",
                AgentContext.Basis.DOCUMENTED,
                List.of(".clinerules", ".cline"),
                List.of("CLINE_DIR"),
                "Global rules, `.clinerules`, and other agents' files; `paths` and toggles. Notes say where its "
                        + "newer engine differs");
    }

    @Override
    public Optional<RuleHeaderFormat> ruleFormat() {
        return Optional.of(ClineHeader.FORMAT);
    }

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        Path data = new ClineFolders(launch).own();
        Set<String> off = toggledOff(trace, data.resolve("data"));
        Path global = Stream.of("Documents/Cline/Rules", "Cline/Rules")
                .map(launch.home()::resolve)
                .filter(trace.disk()::isDirectory)
                .findFirst()
                .orElse(launch.home().resolve("Documents/Cline/Rules"));
        Path own = launch.dir().resolve(".clinerules");
        trace.disk().filesBelow(global).forEach(path -> rule(trace, global, path, Scope.USER, off));
        plain(trace, launch.home().resolve(".agents/AGENTS.md"), Scope.USER, off);
        if (trace.disk().isFile(own)) {
            rule(trace, launch.dir(), own, Scope.PROJECT, off);
        }
        trace.disk().filesBelow(own).stream()
                .filter(ClineHeader.FORMAT::isInFolder)
                .forEach(path -> rule(trace, own, path, Scope.PROJECT, off));
        Stream.of(".cursorrules", ".windsurfrules", "AGENTS.md")
                .forEach(name -> plain(trace, launch.dir().resolve(name), Scope.PROJECT, off));
        Stream.of(launch.dir().resolve(".cline/rules"), data.resolve("rules"))
                .flatMap(folder -> trace.disk().list(folder).stream())
                .forEach(path ->
                        trace.skipIfThere(path, Cause.UNREACHED, "only Cline's newer engine reads this folder"));
        noteClashes(trace);
        UnsupportedImports.skipAll(trace);
        trace.note("A rule that is off in the panel is known only if Cline keeps its state in "
                + trace.displayName(data) + ". Otherwise name it with --off.");
    }

    private static void rule(LoadTrace trace, Path folder, Path path, Scope scope, Set<String> off) {

        if (!path.getFileName().toString().matches("(?s).*\\.(md|txt|clinerules)")) {
            trace.skipForEnding(path, ".md or .txt");
        } else if (trace.disk().isLink(path) && !path.endsWith(".clinerules")) {
            trace.skip(path, Cause.LINK, "a link in a rules folder is passed over");
        } else if (isOn(trace, path, off)) {
            trace.open(path, scope, scope == Scope.USER ? "a global rule" : "a rule that is always on")
                    .ifPresent(rule -> apply(trace, rule, !folder.equals(path.getParent())));
        }
    }

    /** Traces an open rule, and notes where the newer engine would treat it differently. */
    private static void apply(LoadTrace trace, LoadedFile rule, boolean inSubfolder) {
        String name = trace.displayName(rule.path());
        RuleActivation activation = ClineHeader.FORMAT.read(rule.text());
        activation.apply(trace, rule, trace.dir());
        if (activation.headerError().isPresent()) {
            trace.note(NEWER + "drops " + name + ", whose header cannot be read.");
        } else if (inSubfolder) {
            trace.note(NEWER + "drops " + name + ", which is in a subfolder.");
        } else if (RuleHeaderFormat.rawValue(rule.text(), "disabled").equals("true")
                || RuleHeaderFormat.rawValue(rule.text(), "enabled").equals("false")) {
            trace.note(NEWER + "drops " + name + ", whose header switches it off.");
        } else if (activation.trigger() != RuleActivation.Trigger.ALWAYS) {
            trace.note(NEWER + "ignores paths, and always loads " + name + ".");
        }
    }

    private static void plain(LoadTrace trace, Path path, Scope scope, Set<String> off) {
        if (trace.disk().isFile(path) && isOn(trace, path, off)) {
            trace.add(
                    path,
                    scope,
                    path.endsWith("AGENTS.md") ? "always on" : "another agent's file, which Cline reads too");
            if (!path.endsWith("AGENTS.md")) {
                trace.note(NEWER + "does not read " + trace.displayName(path) + ".");
            }
        }
    }

    private static boolean isOn(LoadTrace trace, Path path, Set<String> off) {
        if (off.contains(path.toString())) {
            trace.skip(path, Cause.SWITCHED_OFF, "it is toggled off in Cline's panel");
            trace.note(NEWER + "is reported to ignore toggles.");
        }
        return !off.contains(path.toString());
    }

    /**
     * Returns the rules that are off in Cline's panel. They are stored by absolute path, so all workspaces are read.
     */
    private static Set<String> toggledOff(LoadTrace trace, Path data) {
        return Stream.concat(
                        Stream.of(data.resolve("globalState.json")),
                        trace.disk().list(data.resolve("workspaces")).stream()
                                .map(folder -> folder.resolve("workspaceState.json")))
                .flatMap(file -> trace.settings(file).propertyStream())
                .filter(entry -> entry.getKey().endsWith("RulesToggles"))
                .flatMap(entry -> entry.getValue().propertyStream())
                .filter(toggle -> !toggle.getValue().asBoolean(true))
                .map(Map.Entry::getKey)
                .collect(toSet());
    }

    private static void noteClashes(LoadTrace trace) {
        Function<LoadedFile, String> stem =
                loaded -> loaded.path().getFileName().toString().replaceFirst("\\.\\w+$", "");
        Set<String> global = trace.loadedFiles().stream()
                .filter(loaded -> loaded.scope() == Scope.USER && !loaded.path().endsWith("AGENTS.md"))
                .map(stem)
                .collect(toSet());
        trace.loadedFiles().stream()
                .filter(loaded -> loaded.scope() == Scope.PROJECT && global.contains(stem.apply(loaded)))
                .forEach(loaded -> trace.note(
                        NEWER + "replaces " + trace.displayName(loaded.path()) + " by your global rule of that name."));
    }
}

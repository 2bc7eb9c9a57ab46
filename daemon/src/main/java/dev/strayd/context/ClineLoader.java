package dev.strayd.context;

import static java.util.stream.Collectors.toSet;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Cline as it is documented, with the start directory open as the workspace. Its newer engine differs, and the notes
 * say where.
 */
final class ClineLoader extends AgentLoader {
    private static final String NEWER = "Cline's newer engine, which its command line and some windows use, ";

    ClineLoader() {
        super(profile("cline", "August 2026", AgentContext.Basis.DOCUMENTED, ".clinerules", ".cline"));
    }

    @Override
    boolean descends() {
        return false;
    }

    @Override
    void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        Path data = launch.folder("CLINE_DIR").orElse(launch.home().resolve(".cline"));
        Set<String> off = toggledOff(trace, data.resolve("data"));
        Path global = Stream.of("Documents/Cline/Rules", "Cline/Rules")
                .map(launch.home()::resolve)
                .filter(trace.disk()::isDirectory)
                .findFirst()
                .orElse(launch.home().resolve("Documents/Cline/Rules"));
        Path own = launch.dir().resolve(".clinerules");
        trace.disk().tree(global).forEach(path -> rule(trace, global, path, Scope.USER, off));
        plain(trace, launch.home().resolve(".agents/AGENTS.md"), Scope.USER, off);
        if (trace.disk().isFile(own)) {
            rule(trace, launch.dir(), own, Scope.PROJECT, off);
        }
        trace.disk().tree(own).stream()
                .filter(RuleHeaderFormat.CLINE::isInFolder)
                .forEach(path -> rule(trace, own, path, Scope.PROJECT, off));
        Stream.of(".cursorrules", ".windsurfrules", "AGENTS.md")
                .forEach(name -> plain(trace, launch.dir().resolve(name), Scope.PROJECT, off));
        Stream.of(launch.dir().resolve(".cline/rules"), data.resolve("rules"))
                .flatMap(folder -> trace.disk().list(folder).stream())
                .forEach(path ->
                        trace.skipIfThere(path, Cause.UNREACHED, "only Cline's newer engine reads this folder"));
        noteClashes(trace);
        ImportSyntax.skipAll(trace);
        trace.note("A rule that is off in the panel is known only if Cline keeps its state in " + trace.name(data)
                + ". Otherwise name it with --off.");
    }

    private static void rule(LoadTrace trace, Path folder, Path path, Scope scope, Set<String> off) {
        String name = trace.name(path);
        if (!path.getFileName().toString().matches("(?s).*\\.(md|txt|clinerules)")) {
            RuleHeaderFormat.skipForEnding(trace, path, ".md or .txt");
        } else if (trace.disk().isLink(path) && !path.endsWith(".clinerules")) {
            trace.skip(path, Cause.LINK, "a link in a rules folder is passed over");
        } else if (isOn(trace, path, off)) {
            trace.open(path, scope, scope == Scope.USER ? "a global rule" : "a rule that is always on")
                    .ifPresent(rule -> {
                        RuleActivation activation = RuleHeaderFormat.CLINE.read(rule.text());
                        activation.apply(trace, rule, trace.launch().dir());
                        if (activation.fault().isPresent() || !folder.equals(path.getParent())) {
                            trace.note(NEWER + "drops " + name
                                    + (activation.fault().isPresent()
                                            ? ", whose header cannot be read."
                                            : ", which is in a subfolder."));
                        } else if (RuleHeaderFormat.rawValue(rule.text(), "disabled")
                                        .equals("true")
                                || RuleHeaderFormat.rawValue(rule.text(), "enabled")
                                        .equals("false")) {
                            trace.note(NEWER + "drops " + name + ", whose header switches it off.");
                        } else if (activation.mode() != RuleActivation.Trigger.ALWAYS) {
                            trace.note(NEWER + "ignores paths, and always loads " + name + ".");
                        }
                    });
        }
    }

    private static void plain(LoadTrace trace, Path path, Scope scope, Set<String> off) {
        if (trace.disk().isFile(path) && isOn(trace, path, off)) {
            trace.add(
                    path,
                    scope,
                    path.endsWith("AGENTS.md") ? "always on" : "another agent's file, which Cline reads too");
            if (!path.endsWith("AGENTS.md")) {
                trace.note(NEWER + "does not read " + trace.name(path) + ".");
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

    /** Toggles are kept by absolute path, so there is no need to know which of the workspaces is this one. */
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
                        NEWER + "replaces " + trace.name(loaded.path()) + " by your global rule of that name."));
    }
}

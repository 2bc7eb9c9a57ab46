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

/** Cline as it is documented, with the start directory open as the workspace. Its newer engine differs, and the notes say where. */
final class ClineLoader extends Loader {
    private static final String NEWER = "Cline's newer engine, which its command line and some windows use, ";

    ClineLoader() {
        super(profile("cline", "August 2026", AgentContext.Basis.DOCUMENTED, ".clinerules", ".cline"));
    }

    @Override
    boolean descends() {
        return false;
    }

    @Override
    void load(Load load) {
        Start start = load.start();
        Path data = start.folder("CLINE_DIR").orElse(start.home().resolve(".cline"));
        Set<String> off = toggledOff(load, data.resolve("data"));
        Path global = Stream.of("Documents/Cline/Rules", "Cline/Rules")
                .map(start.home()::resolve)
                .filter(load.disk()::isDirectory)
                .findFirst()
                .orElse(start.home().resolve("Documents/Cline/Rules"));
        Path own = start.dir().resolve(".clinerules");
        load.disk().tree(global).forEach(path -> rule(load, global, path, Scope.USER, off));
        plain(load, start.home().resolve(".agents/AGENTS.md"), Scope.USER, off);
        if (load.disk().isFile(own)) {
            rule(load, start.dir(), own, Scope.PROJECT, off);
        }
        load.disk().tree(own).stream()
                .filter(RuleForm.CLINE::isInFolder)
                .forEach(path -> rule(load, own, path, Scope.PROJECT, off));
        Stream.of(".cursorrules", ".windsurfrules", "AGENTS.md")
                .forEach(name -> plain(load, start.dir().resolve(name), Scope.PROJECT, off));
        Stream.of(start.dir().resolve(".cline/rules"), data.resolve("rules"))
                .flatMap(folder -> load.disk().list(folder).stream())
                .forEach(
                        path -> load.skipIfThere(path, Cause.UNREACHED, "only Cline's newer engine reads this folder"));
        noteClashes(load);
        ImportSyntax.skipAll(load);
        load.note("A rule that is off in the panel is known only if Cline keeps its state in " + load.name(data)
                + ". Otherwise name it with --off.");
    }

    private static void rule(Load load, Path folder, Path path, Scope scope, Set<String> off) {
        String name = load.name(path);
        if (!path.getFileName().toString().matches("(?s).*\\.(md|txt|clinerules)")) {
            RuleForm.skipForEnding(load, path, ".md or .txt");
        } else if (load.disk().isLink(path) && !path.endsWith(".clinerules")) {
            load.skip(path, Cause.LINK, "a link in a rules folder is passed over");
        } else if (isOn(load, path, off)) {
            load.open(path, scope, scope == Scope.USER ? "a global rule" : "a rule that is always on")
                    .ifPresent(rule -> {
                        Activation activation = RuleForm.CLINE.read(rule.text());
                        activation.apply(load, rule, load.start().dir());
                        if (activation.fault().isPresent() || !folder.equals(path.getParent())) {
                            load.note(NEWER + "drops " + name
                                    + (activation.fault().isPresent()
                                            ? ", whose header cannot be read."
                                            : ", which is in a subfolder."));
                        } else if (RuleForm.rawValue(rule.text(), "disabled").equals("true")
                                || RuleForm.rawValue(rule.text(), "enabled").equals("false")) {
                            load.note(NEWER + "drops " + name + ", whose header switches it off.");
                        } else if (activation.mode() != Activation.Mode.ALWAYS) {
                            load.note(NEWER + "ignores paths, and always loads " + name + ".");
                        }
                    });
        }
    }

    private static void plain(Load load, Path path, Scope scope, Set<String> off) {
        if (load.disk().isFile(path) && isOn(load, path, off)) {
            load.add(
                    path,
                    scope,
                    path.endsWith("AGENTS.md") ? "always on" : "another agent's file, which Cline reads too");
            if (!path.endsWith("AGENTS.md")) {
                load.note(NEWER + "does not read " + load.name(path) + ".");
            }
        }
    }

    private static boolean isOn(Load load, Path path, Set<String> off) {
        if (off.contains(path.toString())) {
            load.skip(path, Cause.SWITCHED_OFF, "it is toggled off in Cline's panel");
            load.note(NEWER + "is reported to ignore toggles.");
        }
        return !off.contains(path.toString());
    }

    /** Toggles are kept by absolute path, so there is no need to know which of the workspaces is this one. */
    private static Set<String> toggledOff(Load load, Path data) {
        return Stream.concat(
                        Stream.of(data.resolve("globalState.json")),
                        load.disk().list(data.resolve("workspaces")).stream()
                                .map(folder -> folder.resolve("workspaceState.json")))
                .flatMap(file -> load.settings(file).propertyStream())
                .filter(entry -> entry.getKey().endsWith("RulesToggles"))
                .flatMap(entry -> entry.getValue().propertyStream())
                .filter(toggle -> !toggle.getValue().asBoolean(true))
                .map(Map.Entry::getKey)
                .collect(toSet());
    }

    private static void noteClashes(Load load) {
        Function<Piece, String> stem =
                piece -> piece.path().getFileName().toString().replaceFirst("\\.\\w+$", "");
        Set<String> global = load.pieces().stream()
                .filter(piece -> piece.scope() == Scope.USER && !piece.path().endsWith("AGENTS.md"))
                .map(stem)
                .collect(toSet());
        load.pieces().stream()
                .filter(piece -> piece.scope() == Scope.PROJECT && global.contains(stem.apply(piece)))
                .forEach(piece -> load.note(
                        NEWER + "replaces " + load.name(piece.path()) + " by your global rule of that name."));
    }
}

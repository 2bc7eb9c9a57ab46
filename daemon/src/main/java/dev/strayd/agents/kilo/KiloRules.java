package dev.strayd.agents.kilo;

import dev.strayd.agents.opencode.ConfigPlaces;
import dev.strayd.agents.opencode.SettingsLayer;
import dev.strayd.context.LoadTrace;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/** Finds the rule files, which Kilo CLI turns into entries of its {@code instructions} setting. */
record KiloRules(ConfigPlaces places) {
    /** The endings of the rules' names: none, and then one for each mode. The rules of all modes load in every mode. */
    private static final List<String> SUFFIXES = List.of("", "-code", "-architect", "-ask", "-debug", "-orchestrator");

    List<SettingsLayer> layers() {
        LoadTrace trace = places.trace();
        Path home = trace.launch().home();
        var layers = new ArrayList<SettingsLayer>();
        inFolders(home, "").forEach(rule -> layers.add(listing(places.ofUser(rule))));
        rulesOf(trace.dir()).forEach(rule -> layers.add(listing(places.ofProject(rule))));
        for (Path above : places.upwards()) {
            if (!above.equals(trace.dir()) && !above.equals(home)) {
                rulesOf(above)
                        .forEach(rule -> trace.skip(
                                rule,
                                Cause.UNREACHED,
                                "rules are read only where the agent starts; start it in " + trace.displayName(above)));
            }
        }
        return layers;
    }

    private static SettingsLayer listing(ConfigPlaces.Place rule) {
        return new SettingsLayer(
                rule,
                JsonValues.object()
                        .set(
                                "instructions",
                                JsonValues.strings(List.of(rule.path().toString()))));
    }

    private List<Path> rulesOf(Path directory) {
        return SUFFIXES.stream()
                .flatMap(suffix -> Stream.concat(
                        inFolders(directory, suffix).stream(),
                        Stream.of(directory.resolve(".kilocoderules" + suffix)).filter(places.disk()::isFile)))
                .toList();
    }

    private List<Path> inFolders(Path directory, String suffix) {
        LoadTrace trace = places.trace();
        var byName = new LinkedHashMap<Path, Path>();
        for (Path folder :
                List.of(directory.resolve(".kilo/rules" + suffix), directory.resolve(".kilocode/rules" + suffix))) {
            for (Path path : places.disk().filesBelow(folder)) {
                if (!path.toString().endsWith(".md")) {
                    trace.skipForEnding(path, ".md");
                } else if (!folder.equals(path.getParent())) {
                    trace.skip(path, Cause.UNREACHED, "the folders within a rules folder are not read");
                } else if (places.disk().isLink(path)) {
                    trace.skip(path, Cause.LINK, "a link in a rules folder is not followed");
                } else {
                    Path first = byName.putIfAbsent(path.getFileName(), path);
                    if (first != null) {
                        trace.skip(path, Cause.SHADOWED, trace.displayName(first) + " takes its place");
                    }
                }
            }
        }
        return List.copyOf(byName.values());
    }
}

package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** OpenCode: one user file, then every file from the start up to the root that has the first of its names to be found. */
final class OpencodeLoader extends Loader {
    OpencodeLoader() {
        super(profile(
                "opencode", "1.19.5", AgentContext.Basis.RECORDED, "opencode.json", "opencode.jsonc", ".opencode"));
    }

    @Override
    boolean descends() {
        return true;
    }

    @Override
    void load(Load load) {
        Start start = load.start();
        boolean claude =
                !start.isSet("OPENCODE_DISABLE_CLAUDE_CODE") && !start.isSet("OPENCODE_DISABLE_CLAUDE_CODE_PROMPT");
        List<String> names =
                claude ? List.of("AGENTS.md", "CLAUDE.md", "CONTEXT.md") : List.of("AGENTS.md", "CONTEXT.md");
        Path config = start.configHome().resolve("opencode");
        var upwards = new ArrayList<>(
                start.isSet("OPENCODE_DISABLE_PROJECT_CONFIG")
                        ? List.of()
                        : start.downFrom(
                                load.disk().rootOf(start.dir(), List.of(".git")).orElse(Path.of("/"))));
        Collections.reverse(upwards);

        load.firstOf(Stream.of(
                                Optional.of(start.folder("OPENCODE_CONFIG_DIR")
                                        .orElse(config)
                                        .resolve("AGENTS.md")),
                                Optional.of(start.home().resolve(".claude/CLAUDE.md"))
                                        .filter(path -> claude))
                        .flatMap(Optional::stream)
                        .toList())
                .ifPresent(path -> load.add(path, Scope.USER, "yours, for every project"));
        List<Path> found = names.stream()
                .flatMap(name -> upwards.stream().map(directory -> directory.resolve(name)))
                .filter(load.disk()::isFile)
                .toList();
        for (Path path : found) {
            if (path.getFileName().equals(found.get(0).getFileName())) {
                load.add(
                        path,
                        Scope.PROJECT,
                        start.dir().equals(path.getParent())
                                ? "in the start directory"
                                : "between the start and the root");
            } else {
                load.skip(
                        path,
                        Cause.SHADOWED,
                        "only the first name that is found counts, and there is " + load.name(found.get(0)));
            }
        }
        List<Path> settings = Stream.concat(
                        Stream.of(config),
                        upwards.stream()
                                .sorted()
                                .flatMap(directory -> Stream.of(directory, directory.resolve(".opencode"))))
                .flatMap(folder -> Stream.of(folder.resolve("opencode.json"), folder.resolve("opencode.jsonc")))
                .toList();
        Layers.of(load, settings).allWords("/instructions").forEach(entry -> listed(load, entry, upwards));

        start.towardsFile().stream()
                .sorted(Comparator.reverseOrder())
                .flatMap(
                        below -> load.firstOf(names.stream().map(below::resolve).toList()).stream())
                .filter(path -> !load.has(path))
                .forEach(path -> load.open(path, Scope.PROJECT, "on the way to the file")
                        .ifPresent(piece -> load.add(piece.at(When.ON_DEMAND))));
        ImportSyntax.skipAll(load);
        load.note(
                "Version 2 is documented to go on up to the home folder, and to fall back on CLAUDE.md in each directory.");
    }

    /** A glob here chooses files to load. It does not scope them. */
    private static void listed(Load load, String entry, List<Path> upwards) {
        if (entry.matches("https?://.*")) {
            load.note("The instructions setting also fetches a URL, which is not counted.");
            return;
        }
        String fixed = entry.split("[*?{\\[]", 2)[0];
        String folder = fixed.equals(entry) ? entry : fixed.substring(0, fixed.lastIndexOf('/') + 1);
        (entry.matches("[/~].*") ? List.of(load.start().dir()) : upwards)
                .stream()
                        .flatMap(base -> load.start().expand(base, folder).stream())
                        .flatMap(top -> fixed.equals(entry)
                                ? Stream.of(top)
                                : load.disk().tree(top).stream()
                                        .filter(Dialect.ANCHORED.matcher(
                                                List.of(entry.substring(folder.length())), top)))
                        .filter(path -> load.disk().isFile(path)
                                && load.pieces().stream()
                                        .noneMatch(piece -> piece.path().equals(path)))
                        .forEach(path -> load.add(path, Scope.PROJECT, "the instructions setting has " + entry));
    }
}

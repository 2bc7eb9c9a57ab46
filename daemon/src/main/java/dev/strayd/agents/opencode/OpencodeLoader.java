package dev.strayd.agents.opencode;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.UnsupportedImports;
import dev.strayd.lint.AgentAdvice;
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

/** Models OpenCode: one user file, then upwards from the start every file with the first name that it finds. */
final class OpencodeLoader extends AgentLoader implements AgentAdvice {
    private static final AgentProgram PROGRAM = AgentProgram.of("opencode", "opencode", "1.19.5");

    OpencodeLoader(Agent agent) {
        super(
                agent,
                PROGRAM.newest(),
                AgentContext.Basis.RECORDED,
                List.of("opencode.json", "opencode.jsonc", ".opencode"),
                List.of(
                        "OPENCODE_CONFIG_DIR",
                        "OPENCODE_DISABLE_PROJECT_CONFIG",
                        "OPENCODE_DISABLE_CLAUDE_CODE",
                        "OPENCODE_DISABLE_CLAUDE_CODE_PROMPT"),
                "The first of `AGENTS.md`, `CLAUDE.md` and `CONTEXT.md` that is found, upwards; then `instructions`");
    }

    /** CLAUDE.md and CONTEXT.md are written for other programs, and OpenCode only falls back on them. */
    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public boolean expectsShadowing(String fileName) {
        return fileName.equals("CLAUDE.md") || fileName.equals("CONTEXT.md");
    }

    @Override
    protected void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        boolean claude =
                !launch.isTrue("OPENCODE_DISABLE_CLAUDE_CODE") && !launch.isTrue("OPENCODE_DISABLE_CLAUDE_CODE_PROMPT");
        List<String> names =
                claude ? List.of("AGENTS.md", "CLAUDE.md", "CONTEXT.md") : List.of("AGENTS.md", "CONTEXT.md");
        Path config = launch.configHome().resolve("opencode");
        var upwards = new ArrayList<>(
                launch.isTrue("OPENCODE_DISABLE_PROJECT_CONFIG")
                        ? List.of()
                        : launch.downFrom(trace.disk()
                                .rootOf(launch.dir(), List.of(".git"))
                                .orElse(Path.of("/"))));
        Collections.reverse(upwards);

        trace.firstExisting(Stream.of(
                                Optional.of(launch.folder("OPENCODE_CONFIG_DIR")
                                        .orElse(config)
                                        .resolve("AGENTS.md")),
                                Optional.of(launch.home().resolve(".claude/CLAUDE.md"))
                                        .filter(path -> claude))
                        .flatMap(Optional::stream)
                        .toList())
                .ifPresent(path -> trace.add(path, Scope.USER, "yours, for every project"));
        List<Path> found = names.stream()
                .flatMap(name -> upwards.stream().map(directory -> directory.resolve(name)))
                .filter(trace.disk()::isFile)
                .toList();
        for (Path path : found) {
            if (path.getFileName().equals(found.get(0).getFileName())) {
                trace.add(
                        path,
                        Scope.PROJECT,
                        launch.dir().equals(path.getParent())
                                ? "in the start directory"
                                : "between the start and the root");
            } else {
                trace.skip(
                        path,
                        Cause.SHADOWED,
                        "only the first name that is found counts, and there is " + trace.displayName(found.get(0)));
            }
        }
        List<Path> settings = Stream.concat(
                        Stream.of(config),
                        upwards.stream()
                                .sorted()
                                .flatMap(directory -> Stream.of(directory, directory.resolve(".opencode"))))
                .flatMap(folder -> Stream.of(folder.resolve("opencode.json"), folder.resolve("opencode.jsonc")))
                .toList();
        LayeredSettings.of(trace, settings).allWords("/instructions").forEach(entry -> listed(trace, entry, upwards));

        launch.towardsFile().stream()
                .sorted(Comparator.reverseOrder())
                .flatMap(below ->
                        trace.firstExisting(names.stream().map(below::resolve).toList()).stream())
                .filter(path -> !trace.has(path))
                .forEach(path -> trace.open(path, Scope.PROJECT, "on the way to the file")
                        .ifPresent(loaded -> trace.add(loaded.at(When.ON_DEMAND))));
        UnsupportedImports.skipAll(trace);
        trace.note(
                "Version 2 is documented to go on up to the home folder, and to fall back on CLAUDE.md in each directory.");
    }

    /** Loads the files that one entry of the {@code instructions} setting names, by a path or a glob. */
    private static void listed(LoadTrace trace, String entry, List<Path> upwards) {
        if (entry.matches("https?://.*")) {
            trace.note("The instructions setting also fetches a URL, which is not counted.");
            return;
        }
        String fixed = entry.split("[*?{\\[]", 2)[0];
        String folder = fixed.equals(entry) ? entry : fixed.substring(0, fixed.lastIndexOf('/') + 1);
        (entry.matches("[/~].*") ? List.of(trace.dir()) : upwards)
                .stream()
                        .flatMap(base -> trace.launch().expand(base, folder).stream())
                        .flatMap(top -> fixed.equals(entry)
                                ? Stream.of(top)
                                : trace.disk().filesBelow(top).stream()
                                        .filter(GlobDialect.ANCHORED.matcher(
                                                List.of(entry.substring(folder.length())), top)))
                        .filter(path -> trace.disk().isFile(path)
                                && trace.loadedFiles().stream()
                                        .noneMatch(loaded -> loaded.path().equals(path)))
                        .forEach(path -> trace.add(path, Scope.PROJECT, "the instructions setting has " + entry));
    }
}

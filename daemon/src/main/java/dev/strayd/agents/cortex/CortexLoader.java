package dev.strayd.agents.cortex;

import static java.util.Comparator.comparingInt;
import static java.util.function.Predicate.not;

import dev.strayd.agent.Agent;
import dev.strayd.agents.copilot.CopilotHeader;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.SkippedFile;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Models Cortex Code Desktop, which loads other agents' files, the workspace's first, up to one total size. */
final class CortexLoader extends AgentLoader implements AgentAdvice {
    private static final List<String> NAMES =
            List.of("agents.md", "claude.md", "cortex.md", "snowflake.md", "rules.md", ".cursorrules");
    private static final int CAP = 100_000;

    CortexLoader(Agent agent) {
        super(
                agent,
                "Desktop, 2026",
                AgentContext.Basis.DOCUMENTED,
                List.of("CORTEX.md", "SNOWFLAKE.md", ".cortex"),
                List.of(),
                "Many agents' names in any case. A workspace file hides your own of that name. 100,000 characters "
                        + "in all");
    }

    /** When the hidden file is the user's own, the finding goes on the project's file that hides it. */
    @Override
    public Violation shadowed(Violation general, SkippedFile hidden, LoadTrace trace, LintedProject project) {
        String message = "Cortex Code does not load " + project.name(hidden.path()) + ": " + hidden.reason();
        return trace.loadedFiles().stream()
                .map(LoadedFile::path)
                .filter(path -> !hidden.path().startsWith(project.root())
                        && lowerName(path).equals(lowerName(hidden.path())))
                .findFirst()
                .map(path ->
                        general.rule().at(path, 1, message, general.remedy()).as(general.severity()))
                .orElse(general);
    }

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        Path root = trace.disk().projectOf(launch.dir());
        List<Path> workspace = Stream.concat(
                        launch.downFrom(root).stream()
                                .sorted(Comparator.reverseOrder())
                                .flatMap(directory -> named(trace, directory)),
                        rules(trace, root))
                .toList();
        var files = new ArrayList<LoadedFile>();
        workspace.forEach(
                path -> trace.open(path, Scope.PROJECT, "a workspace file").ifPresent(files::add));
        Stream<Path> inHome = Stream.of(".snowflake/cortex", "", ".claude")
                .flatMap(folder -> named(trace, launch.home().resolve(folder)));
        for (Path path : Stream.concat(inHome, rules(trace, launch.home()))
                .filter(not(workspace::contains))
                .toList()) {
            Optional<Path> namesake = workspace.stream()
                    .filter(other -> lowerName(other).equals(lowerName(path)))
                    .findFirst();
            if (namesake.isPresent()) {
                trace.skip(
                        path,
                        Cause.SHADOWED,
                        "the workspace has a file of that name, " + trace.displayName(namesake.get()));
            } else {
                trace.open(path, Scope.USER, "yours, for every project").ifPresent(files::add);
            }
        }
        spend(trace, files);
        CopilotHeader.FORMAT.load(trace, root.resolve(".github/instructions"), Scope.PROJECT, root, rule -> rule);
        trace.note(
                "The cap is documented as about 100,000 characters. The order within a scope, whether a rule's globs count, and the patterns in chat.instructionFilePatterns are not known.");
    }

    /** Loads the files that fit under the cap, each whole or not at all. That a later one still loads is assumed. */
    private static void spend(LoadTrace trace, List<LoadedFile> files) {
        long used = 0;
        long wanted = 0;
        var parts = new ArrayList<AgentContext.Part>();
        for (LoadedFile whole : files) {
            LoadedFile loaded = lowerName(whole.path()).endsWith(".mdc")
                    ? whole.withText(whole.file().body())
                    : whole;
            boolean scoped = !RuleHeaderFormat.rawValue(whole.text(), "globs").isEmpty()
                    || !RuleHeaderFormat.rawValue(whole.text(), "paths").isEmpty();
            if (used + loaded.text().length() > CAP) {
                trace.skip(
                        loaded.path(),
                        Cause.PAST_CAP,
                        "it does not fit in the " + (CAP - used)
                                + " characters that are left of 100,000, and is left out whole");
            } else {
                trace.add(loaded.assuming(scoped || wanted > used));
                used += loaded.text().length();
            }
            wanted += loaded.text().length();
            parts.add(new AgentContext.Part(loaded.path(), loaded.text().length()));
        }
        trace.addLimit("all files", AgentContext.Unit.CHARS, parts, CAP, true);
    }

    private static Stream<Path> named(LoadTrace trace, Path directory) {
        return trace.disk().list(directory).stream()
                .filter(path -> NAMES.contains(lowerName(path)))
                .sorted(comparingInt(path -> NAMES.indexOf(lowerName(path))));
    }

    private static Stream<Path> rules(LoadTrace trace, Path base) {
        return Stream.concat(
                trace.disk().list(base.resolve(".cursor/rules")).stream()
                        .filter(path -> lowerName(path).endsWith(".mdc")),
                trace.disk().list(base.resolve(".claude/rules")).stream()
                        .filter(path -> lowerName(path).endsWith(".md")));
    }

    private static String lowerName(Path path) {
        return path.getFileName().toString().toLowerCase(Locale.ROOT);
    }
}

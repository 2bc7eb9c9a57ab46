package dev.strayd.context;

import static java.util.Comparator.comparingInt;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Snowflake's Cortex Code Desktop: other agents' files, the workspace's before the user's, up to one total. */
final class CortexLoader extends AgentLoader {
    private static final List<String> NAMES =
            List.of("agents.md", "claude.md", "cortex.md", "snowflake.md", "rules.md", ".cursorrules");
    private static final int CAP = 100_000;

    CortexLoader() {
        super(profile(
                "cortex", "Desktop, 2026", AgentContext.Basis.DOCUMENTED, "CORTEX.md", "SNOWFLAKE.md", ".cortex"));
    }

    @Override
    boolean descends() {
        return false;
    }

    @Override
    void load(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        Path root = trace.disk().projectOf(launch.dir());
        List<Path> workspace = Stream.concat(
                        launch.downFrom(root).stream()
                                .sorted(Comparator.reverseOrder())
                                .flatMap(directory -> named(trace, directory)),
                        rules(trace, root))
                .toList();
        var pieces = new ArrayList<LoadedFile>();
        workspace.forEach(
                path -> trace.open(path, Scope.PROJECT, "a workspace file").ifPresent(pieces::add));
        Stream.concat(
                        Stream.of(".snowflake/cortex", "", ".claude")
                                .flatMap(folder -> named(trace, launch.home().resolve(folder))),
                        rules(trace, launch.home()))
                .filter(path -> !workspace.contains(path))
                .forEach(path -> workspace.stream()
                        .filter(other -> lowerName(other).equals(lowerName(path)))
                        .findFirst()
                        .ifPresentOrElse(
                                other -> trace.skip(
                                        path,
                                        Cause.SHADOWED,
                                        "the workspace has a file of that name, " + trace.name(other)),
                                () -> trace.open(path, Scope.USER, "yours, for every project")
                                        .ifPresent(pieces::add)));
        spend(trace, pieces);
        RuleHeaderFormat.COPILOT.load(trace, root.resolve(".github/instructions"), Scope.PROJECT, root, rule -> rule);
        trace.note(
                "The cap is documented as about 100,000 characters. The order within a scope, whether a rule's globs count, and the patterns in chat.instructionFilePatterns are not known.");
    }

    /** A file that does not fit is left out whole. Whether a smaller one after it still loads is a guess. */
    private static void spend(LoadTrace trace, List<LoadedFile> pieces) {
        long used = 0;
        long wanted = 0;
        var parts = new ArrayList<AgentContext.Part>();
        for (LoadedFile whole : pieces) {
            LoadedFile loaded = lowerName(whole.path()).endsWith(".mdc")
                    ? whole.with(whole.file().body())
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
        trace.limit("all files", AgentContext.Unit.CHARS, parts, CAP, true);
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

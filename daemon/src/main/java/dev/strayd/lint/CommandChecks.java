package dev.strayd.lint;

import static dev.strayd.lint.LintRule.NO_COMMANDS;
import static dev.strayd.lint.LintRule.PACKAGE_MANAGER;
import static dev.strayd.lint.LintRule.STALE_SCRIPT;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.Spelling;
import dev.strayd.text.Markdown;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Commands that a text names and the project does not have, and a project that names none. */
final class CommandChecks {
    /** At the start of a line, or after another command. */
    private static final Pattern COMMAND = Pattern.compile(
            "(?m)(?:^[ \\t]*+(?:\\$ )?|&& )((npm|pnpm|yarn|bun) run|make|just) +([a-zA-Z][\\w:-]*)(?=\\s|$)");

    private static final Pattern INSTALL =
            Pattern.compile("(?m)^[ \\t]*(?:\\$ )?(npm|pnpm|yarn|bun) (?:install|i|ci)[ \\t]*(?:#.*)?$");
    private static final Pattern LEAVES = Pattern.compile("\\bcd ++[\"']?(\\.\\./\\w|[/~$])");
    private static final Pattern NEGATED = Pattern.compile("(?i)\\b(not|never|don't|no|avoid|instead|or)\\b");
    private static final Pattern BUILDS = Pattern.compile(
            "(?i)\\b(npm|pnpm|yarn|bun|npx|deno|make|just|task|mise|cargo|go|mvnw?|gradlew?|sbt|pytest|tox|nox|uv|poetry|python3?|dotnet|swift"
                    + "|xcodebuild|flutter|dart|cmake|ctest|bazel|rake|bundle|mix|composer|zig|docker) +[-:\\w./]|\\bpytest\\b|\\./[\\w/-]+(\\.sh)?\\b");
    private static final Map<String, String> LOCKFILES = Map.of(
            "package-lock.json",
            "npm",
            "pnpm-lock.yaml",
            "pnpm",
            "yarn.lock",
            "yarn",
            "bun.lock",
            "bun",
            "bun.lockb",
            "bun");
    private static final List<String> MANIFESTS = List.of(
            "package.json",
            "Makefile",
            "Cargo.toml",
            "go.mod",
            "pom.xml",
            "build.gradle",
            "build.gradle.kts",
            "pyproject.toml",
            "Package.swift",
            "pubspec.yaml",
            "CMakeLists.txt",
            "Gemfile",
            "mix.exs");

    private final LintedProject project;
    private final ViolationCollector report;
    private final Map<String, Optional<Set<String>>> targets = new HashMap<>();

    CommandChecks(LintedProject project, ViolationCollector report) {
        this.project = project;
        this.report = report;
    }

    void check(TextFile file) {
        for (Markdown.Part part : file.markdown().all(Markdown.Kind.CODE_SPAN, Markdown.Kind.CODE_BLOCK)) {
            boolean block = part.kind() == Markdown.Kind.CODE_BLOCK;
            if (block
                    ? !part.value().matches("(sh|bash|zsh|shell|console)?")
                    : NEGATED.matcher(file.around(part.span().start()).replaceAll("`[^`]*`", ""))
                            .find()) {
                continue;
            }
            // What follows a step out of the project is another project's.
            String code = LEAVES.split(block ? part.span().in(file.text()) : part.value(), 2)[0];
            ToIntFunction<MatchResult> position = found -> part.span().start() + (block ? found.start(1) : 0);
            // In a block that is not marked as a shell's, "make sure" is as likely as a target.
            COMMAND.matcher(code)
                    .results()
                    .filter(command ->
                            (command.group(2) != null || !block || !part.value().isEmpty()) && isMissing(command))
                    .forEach(command -> report.add(
                            STALE_SCRIPT.at(
                                    file,
                                    position.applyAsInt(command),
                                    "`" + command.group(1) + " " + command.group(3) + "` fails: no "
                                            + (command.group(2) == null ? command.group(1) + "file" : "package.json")
                                            + " of this project has it",
                                    remedy(command)),
                            command.group(3)));
            INSTALL.matcher(code)
                    .results()
                    .forEach(install -> manager()
                            .filter(used -> !used.equals(install.group(1)))
                            .ifPresent(used -> report.addOnce(PACKAGE_MANAGER.at(
                                    file,
                                    position.applyAsInt(install),
                                    "this installs with " + install.group(1) + ", and the only lockfile is " + used
                                            + "'s",
                                    "Write `" + used + " install`."))));
        }
    }

    /** What an agent most often has to guess. */
    void checkAnyIsNamed() {
        List<LoadedFile> pieces = project.atRoot()
                .flatMap(trace -> trace.loadedFiles().stream())
                .filter(loaded -> loaded.file().path().startsWith(project.root))
                .toList();
        if (!pieces.isEmpty()
                && MANIFESTS.stream().map(project.root::resolve).anyMatch(project.disk::exists)
                && pieces.stream()
                        .noneMatch(loaded -> BUILDS.matcher(loaded.text()).find())) {
            report.addOnce(NO_COMMANDS.at(
                    pieces.get(0).file(),
                    0,
                    "nothing that is loaded at start says how to build or test, so each session has to find that out",
                    "Name the commands, in backticks."));
        }
    }

    private boolean isMissing(MatchResult command) {
        String name = command.group(3);
        // The others also run a dependency's program by that verb.
        boolean mustBeScript = command.group(2) == null
                || command.group(2).equals("npm")
                || name.matches(".*:.*|build|test|lint|dev|start|format|check|typecheck");
        return mustBeScript
                && targetsFor(command).filter(known -> !known.contains(name)).isPresent();
    }

    private String remedy(MatchResult command) {
        return Spelling.close(command.group(3), targetsFor(command).orElseThrow())
                .map(near -> "Did you mean " + near + "?")
                .orElse("Correct it, or remove it.");
    }

    /** Empty if there is no manifest, or one whose targets cannot all be told. */
    private Optional<Set<String>> targetsFor(MatchResult command) {
        String files = command.group(2) != null
                ? "package\\.json"
                : command.group(1).equals("make") ? "(GNU)?[mM]akefile" : "\\.?[jJ]ustfile";
        return targets.computeIfAbsent(files, unused -> {
            List<Optional<Stream<String>>> each = project.facts
                    .named(files)
                    .map(path -> project.disk
                            .read(path)
                            .map(TextFile::text)
                            .filter(text -> !text.isBlank())
                            .flatMap(text -> command.group(2) != null ? scripts(text) : recipes(text)))
                    .toList();
            return each.isEmpty() || each.contains(Optional.empty())
                    ? Optional.empty()
                    : Optional.of(each.stream().flatMap(Optional::orElseThrow).collect(toCollection(TreeSet::new)));
        });
    }

    private static Optional<Stream<String>> scripts(String manifest) {
        try {
            return Optional.of(ConfigFormat.json()
                    .parse(manifest)
                    .path("scripts")
                    .propertyStream()
                    .map(Map.Entry::getKey));
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    private static Optional<Stream<String>> recipes(String text) {
        boolean open = Pattern.compile(
                        "(?m)^([-s]?include|import|mod|\\.DEFAULT:)\\s|^[^\\s#=:][^#=:\\n]*[%$][^=\\n]*:(?!=)|^[%$][^=\\n]*:(?!=)|\\$\\(eval")
                .matcher(text)
                .find();
        return Optional.of(Pattern.compile("(?m)^@?([^\\s#:][^#:\\n]*):")
                        .matcher(text)
                        .results()
                        .flatMap(rule -> Stream.of(rule.group(1).split("\\s+", -1))))
                .filter(unused -> !open);
    }

    private Optional<String> manager() {
        Set<String> managers = project.facts
                .named(String.join("|", LOCKFILES.keySet()))
                .map(path -> LOCKFILES.getOrDefault(path.getFileName().toString(), ""))
                .collect(toSet());
        return managers.stream().findFirst().filter(only -> managers.size() == 1);
    }
}

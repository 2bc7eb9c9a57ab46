package dev.strayd.lint.rules;

import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.Spelling;
import dev.strayd.text.Markdown;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds commands that a text names and the project does not have, and projects whose texts name no command at all. */
final class CommandChecks extends LintCheck {
    static final LintRule STALE_SCRIPT =
            LintRule.warning("stale-script", "A script or target that is named does not exist");
    static final LintRule PACKAGE_MANAGER =
            LintRule.info("package-manager", "The package manager that is named is not the project's");
    static final LintRule NO_COMMANDS = LintRule.info("no-commands", "No command to build or test is named");

    /** Matches a script or target that is run at the start of a line or after {@code &&}. */
    private static final Pattern COMMAND = Pattern.compile(
            "(?m)(?:^[ \\t]*+(?:\\$ )?|&& )((npm|pnpm|yarn|bun) run|make|just) +([a-zA-Z][\\w:-]*)(?=\\s|$)");

    private static final Pattern INSTALL =
            Pattern.compile("(?m)^[ \\t]*(?:\\$ )?(npm|pnpm|yarn|bun) (?:install|i|ci)[ \\t]*(?:#.*)?$");

    private static final Pattern LEAVES = Pattern.compile("\\bcd ++[\"']?(\\.\\./\\w|[/~$])");

    private static final Pattern NEGATED = Pattern.compile("(?i)\\b(not|never|don't|no|avoid|instead|or)\\b");

    private static final Pattern BUILDS = Pattern.compile(
            "(?i)\\b(npm|pnpm|yarn|bun|npx|deno|make|just|task|mise|cargo|go|mvnw?|gradlew?|sbt|pytest|tox|nox|uv|poetry|python3?|dotnet|swift"
                    + "|xcodebuild|flutter|dart|cmake|ctest|bazel|rake|bundle|mix|composer|zig|docker) +[-:\\w./]|\\bpytest\\b|\\./[\\w/-]+(\\.sh)?\\b");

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

    CommandChecks() {
        super(STALE_SCRIPT, PACKAGE_MANAGER, NO_COMMANDS);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        if (!project.isProject()) {
            return;
        }
        var tools = new BuildTools(project);
        for (TextFile file : project.documents()) {
            file.markdown()
                    .all(Markdown.ElementKind.CODE_SPAN, Markdown.ElementKind.CODE_BLOCK)
                    .forEach(code -> checkCode(file, code, tools, report));
        }
        List<LoadedFile> atStart = project.atRoot()
                .flatMap(trace -> trace.loadedFiles().stream())
                .filter(loaded -> loaded.file().path().startsWith(project.root()))
                .toList();
        if (!atStart.isEmpty()
                && MANIFESTS.stream().map(project.root()::resolve).anyMatch(project.disk()::exists)
                && atStart.stream()
                        .noneMatch(loaded -> BUILDS.matcher(loaded.text()).find())) {
            String message =
                    "nothing that is loaded at start says how to build or test, so each session has to find that out";
            report.addOnce(NO_COMMANDS.at(atStart.get(0).file(), 0, message, "Name the commands, in backticks."));
        }
    }

    private static void checkCode(
            TextFile file, Markdown.MarkdownElement part, BuildTools tools, ViolationCollector report) {
        boolean block = part.kind() == Markdown.ElementKind.CODE_BLOCK;
        int start = part.span().start();
        if (block
                ? !part.value().matches("(sh|bash|zsh|shell|console)?")
                : NEGATED.matcher(file.textAround(start).replaceAll("`[^`]*`", ""))
                        .find()) {
            return;
        }
        // The commands after a `cd` out of the project belong to another project.
        String code = LEAVES.split(block ? part.span().in(file.text()) : part.value(), 2)[0];
        for (MatchResult command : COMMAND.matcher(code).results().toList()) {
            // In a block that is not marked as a shell's, "make sure" is as likely as a target.
            if (command.group(2) != null || !block || !part.value().isEmpty()) {
                missingScript(command, file, start + (block ? command.start(1) : 0), tools)
                        .ifPresent(violation -> report.add(violation, command.group(3)));
            }
        }
        for (MatchResult install : INSTALL.matcher(code).results().toList()) {
            tools.packageManager()
                    .filter(used -> !used.equals(install.group(1)))
                    .ifPresent(used -> {
                        String message =
                                "this installs with " + install.group(1) + ", and the only lockfile is " + used + "'s";
                        int position = start + (block ? install.start(1) : 0);
                        report.addOnce(PACKAGE_MANAGER.at(file, position, message, "Write `" + used + " install`."));
                    });
        }
    }

    private static Optional<Violation> missingScript(
            MatchResult command, TextFile file, int position, BuildTools tools) {
        String runner = command.group(1);
        String manager = command.group(2);
        String name = command.group(3);
        // With pnpm, yarn and bun, `run` also starts a dependency's program, so only typical script names are checked.
        if (manager != null
                && !manager.equals("npm")
                && !name.matches(".*:.*|build|test|lint|dev|start|format|check|typecheck")) {
            return Optional.empty();
        }
        return tools.targetsOf(manager == null ? runner : "npm")
                .filter(known -> !known.contains(name))
                .map(known -> {
                    String manifest = manager == null ? runner + "file" : "package.json";
                    String message = "`" + runner + " " + name + "` fails: no " + manifest + " of this project has it";
                    Optional<String> suggestion = Spelling.close(name, known).map(near -> "Did you mean " + near + "?");
                    return STALE_SCRIPT.at(file, position, message, suggestion.orElse("Correct it, or remove it."));
                });
    }
}

package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.claude.ClaudeFileReader.ReadFile;
import dev.strayd.agents.claude.ClaudeSettings.InstructionFilesMode;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.TextFile;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.Unit;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One start of Claude Code: goes through its files in the order in which it loads them. */
record ClaudeSession(LoadTrace trace, ClaudeSettings settings) {
    private static final int MEMORY_LINES = 200;
    private static final int MEMORY_CHARS = 25_000;

    void traceLoads() {
        var reader = new ClaudeFileReader(trace, settings, settings.hasApproval());
        List<Path> chain =
                trace.launch().downFrom(Path.of("/")).stream().skip(1).toList();
        add(
                reader.file(settings.managed.resolve("CLAUDE.md"), Scope.MANAGED, "your organisation's policy"),
                When.START);
        settings.layers.stream().filter(layer -> layer.scope() == Scope.MANAGED).forEach(this::addPolicyText);
        add(unscoped(reader.rules(settings.managed.resolve(".claude/rules"), Scope.MANAGED)), When.START);
        add(reader.file(settings.config.resolve("CLAUDE.md"), Scope.USER, "yours, for every project"), When.START);
        add(unscoped(reader.rules(settings.config.resolve("rules"), Scope.USER)), When.START);
        Optional<Path> claudeFile = chain.stream()
                .filter(directory -> !settings.isOfMainCheckout(directory))
                .flatMap(directory -> claudeFileIn(directory).stream())
                .findFirst();
        walk(chain, reader, When.START, directory -> claudeFile);
        addMemory();
        new ClaudeSystemPrompt(trace, settings).addOutputStyle();
        if (settings.isFileDenied()) {
            trace.note("permissions.deny keeps Claude Code from reading that file, so it brings in nothing.");
            return;
        }

        var later = new ClaudeFileReader(trace, settings, false);
        addScoped(later.rules(settings.managed.resolve(".claude/rules"), Scope.MANAGED), trace.dir());
        addScoped(later.rules(settings.config.resolve("rules"), Scope.USER), trace.dir());
        walk(
                trace.launch().towardsFile(),
                later,
                When.ON_DEMAND,
                directory -> claudeFile.or(() -> claudeFileIn(directory)));
        chain.stream()
                .filter(directory -> !settings.isOfMainCheckout(directory) && !hasOnlyUserFiles(directory))
                .forEach(directory ->
                        addScoped(later.rules(directory.resolve(".claude/rules"), Scope.PROJECT), directory));
    }

    /** Loads each directory's files. {@code rival} finds the CLAUDE file that keeps a directory's AGENTS.md out. */
    private void walk(
            List<Path> directories, ClaudeFileReader reader, When when, Function<Path, Optional<Path>> rival) {
        var own = new LinkedHashMap<Path, List<ReadFile>>();
        var scoped = new HashMap<Path, List<ReadFile>>();
        for (Path directory : directories) {
            String place = when == When.ON_DEMAND
                    ? "on the way to the file"
                    : directory.equals(trace.dir()) ? "in the start directory" : "above the start directory";
            var found = new ArrayList<ReadFile>();
            if (settings.isOfMainCheckout(directory)) {
                trace.skipIfThere(
                        directory.resolve("CLAUDE.md"),
                        Cause.SHADOWED,
                        "it is the main checkout's, and this work tree has its own");
            } else if (when == When.ON_DEMAND && ClaudeSettings.isOwnWorkTree(directory)) {
                Stream.of("CLAUDE.md", ".claude/CLAUDE.md", "CLAUDE.local.md")
                        .forEach(name -> trace.skipIfThere(
                                directory.resolve(name),
                                Cause.SHADOWED,
                                "it is at the top of one of Claude Code's own work trees"));
                own.put(directory, found);
                continue;
            } else if (hasOnlyUserFiles(directory)) {
                found.addAll(reader.file(directory.resolve("CLAUDE.md"), Scope.PROJECT, place));
                if (!settings.config.equals(trace.launch().home().resolve(".claude"))) {
                    trace.skipIfThere(
                            directory.resolve(".claude/CLAUDE.md"),
                            Cause.SHADOWED,
                            "CLAUDE_CONFIG_DIR names another folder");
                }
            } else {
                found.addAll(reader.file(directory.resolve("CLAUDE.md"), Scope.PROJECT, place));
                found.addAll(reader.file(directory.resolve(".claude/CLAUDE.md"), Scope.PROJECT, place));
                List<ReadFile> rules = reader.rules(directory.resolve(".claude/rules"), Scope.PROJECT);
                found.addAll(unscoped(rules));
                scoped.put(directory, when == When.ON_DEMAND ? rules : List.of());
            }
            found.addAll(reader.file(directory.resolve("CLAUDE.local.md"), Scope.LOCAL, place));
            own.put(directory, found);
        }
        List<LoadedFile> others = Stream.concat(
                        trace.loadedFiles().stream(),
                        own.values().stream().flatMap(List::stream).map(ReadFile::file))
                .toList();
        own.forEach((directory, found) -> {
            add(found, when);
            addScoped(scoped.getOrDefault(directory, List.of()), directory);
            Stream.of("AGENTS.md", ".claude/AGENTS.md")
                    .map(directory::resolve)
                    .filter(trace.disk()::isFile)
                    .forEach(path -> addAgentsMd(path, rival.apply(directory), others, when));
        });
    }

    /** Whether the directory is the home folder, whose {@code .claude} only older releases also take for a project's. */
    private boolean hasOnlyUserFiles(Path directory) {
        return settings.isHome(directory)
                && !directory.equals(trace.dir())
                && !trace.isVersionBefore(ClaudeLoader.SECOND_RECORDED);
    }

    /** Loads an AGENTS.md if settings allow. Only the mode that loads both kinds is known to drop a duplicate. */
    private void addAgentsMd(Path path, Optional<Path> rival, List<LoadedFile> others, When when) {
        InstructionFilesMode mode = settings.instructions;
        boolean off = mode == InstructionFilesMode.CLAUDE_MD || mode == InstructionFilesMode.MANAGED_ONLY;
        if (off || settings.isOfMainCheckout(path)) {
            trace.skip(path, Cause.SWITCHED_OFF, off ? "instructionFiles leaves it out" : "it is the main checkout's");
            return;
        } else if (mode == InstructionFilesMode.CLAUDE_MD_OR_AGENTS_MD && rival.isPresent()) {
            String reason = "AGENTS.md is read only where there is no CLAUDE file, and there is ";
            trace.skip(path, Cause.SHADOWED, reason + trace.displayName(rival.get()));
            return;
        }
        boolean both = mode == InstructionFilesMode.CLAUDE_MD_AND_AGENTS_MD;
        String reason = both ? "instructionFiles asks for AGENTS.md too" : "there is no CLAUDE file";
        var reader = new ClaudeFileReader(trace, settings, when == When.START && settings.hasApproval());
        for (ReadFile read : reader.file(path, Scope.PROJECT, reason)) {
            LoadedFile loaded = read.file();
            Optional<String> twin = others.stream()
                    .filter(other -> other.scope() == Scope.PROJECT || other.scope() == Scope.LOCAL)
                    .filter(other -> other.text().strip().equals(loaded.text().strip()))
                    .map(other -> "it has the same text as " + trace.displayName(other.path()))
                    .findFirst();
            if (twin.isEmpty()) {
                add(loaded, when);
            } else if (both) {
                trace.skip(loaded.path(), Cause.DUPLICATE, twin.get());
            } else {
                add(
                        loaded.because(loaded.reason() + "; " + twin.get() + ", so it may be sent only once")
                                .assuming(true),
                        when);
            }
        }
    }

    /** Finds a CLAUDE file with text in the directory. The user's own, in the home folder, does not count. */
    private Optional<Path> claudeFileIn(Path directory) {
        return Stream.of("CLAUDE.md", ".claude/CLAUDE.md", "CLAUDE.local.md")
                .map(directory::resolve)
                .filter(path -> !path.equals(settings.config.resolve("CLAUDE.md"))
                        && settings.exclusionOf(path).isEmpty()
                        && !settings.readDenials.denies(path))
                .filter(path -> !(hasOnlyUserFiles(directory) && path.endsWith(".claude/CLAUDE.md")))
                .filter(path -> trace.disk()
                        .read(path)
                        .filter(file -> !sentText(file).isBlank())
                        .isPresent())
                .findFirst();
    }

    private static String sentText(TextFile file) {
        return ClaudeImports.withoutComments(
                file, ClaudeHeader.FORMAT.read(file.text()).bodyStart());
    }

    private static List<ReadFile> unscoped(List<ReadFile> rules) {
        return rules.stream()
                .filter(rule -> !rule.isScoped())
                .map(rule -> rule.activation().headerError().isEmpty()
                                || rule.file().via().isPresent()
                        ? rule
                        : new ReadFile(rule.file().because(RuleActivation.UNREADABLE_HEADER), rule.activation()))
                .toList();
    }

    private void addScoped(List<ReadFile> rules, Path base) {
        for (ReadFile rule : rules.stream().filter(ReadFile::isScoped).toList()) {
            if (trace.launch()
                    .file()
                    .filter(file -> !file.startsWith(trace.dir()))
                    .isPresent()) {
                trace.skip(
                        rule.file().path(), Cause.NOT_MATCHED, "a file outside the start directory brings in no rule");
            } else {
                rule.activation()
                        .reasonIfMatched(trace, rule.file(), base)
                        .ifPresent(reason -> add(rule.file().because(reason), When.ON_DEMAND));
            }
        }
    }

    private void add(List<ReadFile> found, When when) {
        found.forEach(read -> add(read.file(), when));
    }

    private void add(LoadedFile loaded, When when) {
        boolean managedOnly = settings.instructions == InstructionFilesMode.MANAGED_ONLY;
        if (managedOnly && loaded.scope() != Scope.MANAGED && when == When.START) {
            trace.skip(loaded.path(), Cause.SWITCHED_OFF, "instructionFiles is managed-only");
        } else if (!trace.has(loaded.path())) {
            trace.add(loaded.at(when));
        }
    }

    private void addPolicyText(ClaudeSettings.ClaudeSettingsFile policy) {
        JsonNode text = policy.keys().path("claudeMd");
        if (text.isTextual()) {
            trace.open(policy.path(), Scope.MANAGED, "its claudeMd setting")
                    .ifPresent(loaded -> trace.add(loaded.withText(text.asText())));
        }
    }

    private void addMemory() {
        if (!settings.hasMemory()) {
            trace.skipIfThere(settings.memory(), Cause.SWITCHED_OFF, "auto memory is off");
            return;
        }
        trace.open(settings.memory(), Scope.MEMORY, "this project's auto memory")
                .ifPresent(whole -> {
                    LoadedFile loaded = whole.withText(sentText(whole.file()).strip());
                    String text = loaded.text();
                    int byLines = Stream.of(text.split("\n", -1))
                                    .limit(MEMORY_LINES)
                                    .mapToInt(line -> line.length() + 1)
                                    .sum()
                            - 1;
                    int lastBreak = text.lastIndexOf('\n', MEMORY_CHARS);
                    int kept = byLines <= MEMORY_CHARS ? byLines : lastBreak > 0 ? lastBreak : MEMORY_CHARS;
                    trace.add(
                            kept == text.length()
                                    ? loaded
                                    : loaded.cutTo(
                                            kept,
                                            "MEMORY.md ends at "
                                                    + (kept == byLines
                                                            ? MEMORY_LINES + " lines"
                                                            : "25,000 characters")));
                    trace.addLimit("MEMORY.md", Unit.LINES, loaded.lines(), MEMORY_LINES, true, loaded.path());
                    trace.addLimit("MEMORY.md", Unit.CHARS, text.length(), MEMORY_CHARS, true, loaded.path());
                });
    }
}

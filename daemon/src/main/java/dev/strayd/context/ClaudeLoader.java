package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ClaudeReader.Read;
import dev.strayd.context.ClaudeSettings.Instructions;
import dev.strayd.spec.AgentContext;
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

/**
 * Claude Code: everything on the way from the top of the file system to the start, and on demand the way on to a file.
 */
final class ClaudeLoader extends AgentLoader {
    private static final int ADVISED_CHARS = 40_000;
    private static final int ADVISED_LINES = 200;
    private static final int MEMORY_LINES = 200;
    private static final int MEMORY_CHARS = 25_000;

    ClaudeLoader() {
        super(profile("claude", "2.1.328", AgentContext.Basis.RECORDED, "CLAUDE.md", "CLAUDE.local.md", ".claude"));
    }

    @Override
    boolean descends() {
        return true;
    }

    @Override
    void load(LoadTrace trace) {
        if (trace.launch().isSet("CLAUDE_CODE_DISABLE_CLAUDE_MDS")) {
            trace.note("CLAUDE_CODE_DISABLE_CLAUDE_MDS is set, so nothing is loaded.");
            return;
        }
        new Session(trace, new ClaudeSettings(trace)).play();
        trace.limit(
                "at start",
                Unit.CHARS,
                trace.loadedFiles().stream()
                        .filter(loaded -> loaded.when() == When.START)
                        .map(loaded -> new AgentContext.Part(
                                loaded.path(), loaded.text().length()))
                        .toList(),
                ADVISED_CHARS,
                false);
        trace.adviseLines(ADVISED_LINES);
    }

    private record Session(LoadTrace trace, ClaudeSettings setup) {
        void play() {
            var reader = new ClaudeReader(trace, setup, setup.hasApproval());
            List<Path> chain =
                    trace.launch().downFrom(Path.of("/")).stream().skip(1).toList();
            add(
                    reader.file(setup.managed.resolve("CLAUDE.md"), Scope.MANAGED, "your organisation's policy"),
                    When.START);
            setup.managedSettings.forEach(this::addPolicyText);
            add(unscoped(reader.rules(setup.managed.resolve(".claude/rules"), Scope.MANAGED)), When.START);
            add(reader.file(setup.config.resolve("CLAUDE.md"), Scope.USER, "yours, for every project"), When.START);
            add(unscoped(reader.rules(setup.config.resolve("rules"), Scope.USER)), When.START);
            Optional<Path> claudeFile = chain.stream()
                    .filter(directory -> !setup.isOfMainCheckout(directory))
                    .flatMap(directory -> claudeFileIn(directory).stream())
                    .findFirst();
            walk(chain, reader, When.START, directory -> claudeFile);
            addMemory();

            var later = new ClaudeReader(trace, setup, false);
            addScoped(
                    later.rules(setup.managed.resolve(".claude/rules"), Scope.MANAGED),
                    trace.launch().dir());
            addScoped(
                    later.rules(setup.config.resolve("rules"), Scope.USER),
                    trace.launch().dir());
            walk(
                    trace.launch().towardsFile(),
                    later,
                    When.ON_DEMAND,
                    directory -> claudeFile.or(() -> claudeFileIn(directory)));
            chain.stream()
                    .filter(directory -> !setup.isOfMainCheckout(directory))
                    .forEach(directory ->
                            addScoped(later.rules(directory.resolve(".claude/rules"), Scope.PROJECT), directory));
        }

        /** @param rival the CLAUDE file, if any, that keeps a directory's AGENTS.md out */
        private void walk(
                List<Path> directories, ClaudeReader reader, When when, Function<Path, Optional<Path>> rival) {
            var own = new LinkedHashMap<Path, List<Read>>();
            var scoped = new HashMap<Path, List<Read>>();
            for (Path directory : directories) {
                String place = when == When.ON_DEMAND
                        ? "on the way to the file"
                        : directory.equals(trace.launch().dir())
                                ? "in the start directory"
                                : "above the start directory";
                var found = new ArrayList<Read>();
                if (setup.isOfMainCheckout(directory)) {
                    trace.skipIfThere(
                            directory.resolve("CLAUDE.md"),
                            Cause.SHADOWED,
                            "it is the main checkout's, and this work tree has its own");
                } else {
                    found.addAll(reader.file(directory.resolve("CLAUDE.md"), Scope.PROJECT, place));
                    found.addAll(reader.file(directory.resolve(".claude/CLAUDE.md"), Scope.PROJECT, place));
                    List<Read> rules = reader.rules(directory.resolve(".claude/rules"), Scope.PROJECT);
                    found.addAll(unscoped(rules));
                    scoped.put(directory, when == When.ON_DEMAND ? rules : List.of());
                }
                found.addAll(reader.file(directory.resolve("CLAUDE.local.md"), Scope.LOCAL, place));
                own.put(directory, found);
            }
            List<LoadedFile> others = Stream.concat(
                            trace.loadedFiles().stream(),
                            own.values().stream().flatMap(List::stream).map(Read::loaded))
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

        /** That a copy of another file is dropped is recorded only for the mode that loads both kinds. */
        private void addAgentsMd(Path path, Optional<Path> rival, List<LoadedFile> others, When when) {
            Instructions mode = setup.instructions;
            boolean off = mode == Instructions.CLAUDE_MD || mode == Instructions.MANAGED_ONLY;
            if (off || setup.isOfMainCheckout(path)) {
                trace.skip(
                        path, Cause.SWITCHED_OFF, off ? "instructionFiles leaves it out" : "it is the main checkout's");
            } else if (mode == Instructions.CLAUDE_MD_OR_AGENTS_MD && rival.isPresent()) {
                trace.skip(
                        path,
                        Cause.SHADOWED,
                        "AGENTS.md is read only where there is no CLAUDE file, and there is "
                                + trace.name(rival.get()));
            } else {
                String reason = mode == Instructions.CLAUDE_MD_AND_AGENTS_MD
                        ? "instructionFiles asks for AGENTS.md too"
                        : "there is no CLAUDE file";
                for (Read read : new ClaudeReader(trace, setup, when == When.START && setup.hasApproval())
                        .file(path, Scope.PROJECT, reason)) {
                    LoadedFile loaded = read.loaded();
                    Optional<String> twin = others.stream()
                            .filter(other -> (other.scope() == Scope.PROJECT || other.scope() == Scope.LOCAL)
                                    && other.text().strip().equals(loaded.text().strip()))
                            .map(other -> "it has the same text as " + trace.name(other.path()))
                            .findFirst();
                    if (twin.isPresent() && mode == Instructions.CLAUDE_MD_AND_AGENTS_MD) {
                        trace.skip(loaded.path(), Cause.DUPLICATE, twin.get());
                    } else {
                        add(
                                List.of(new Read(
                                        twin.map(same -> loaded.because(loaded.reason() + "; " + same
                                                                + ", so it may be sent only once")
                                                        .assuming(true))
                                                .orElse(loaded),
                                        read.activation())),
                                when);
                    }
                }
            }
        }

        /** The user's own file does not count, though the home folder is above most projects. */
        private Optional<Path> claudeFileIn(Path directory) {
            return Stream.of("CLAUDE.md", ".claude/CLAUDE.md", "CLAUDE.local.md")
                    .map(directory::resolve)
                    .filter(path -> !path.equals(setup.config.resolve("CLAUDE.md"))
                            && setup.exclusionOf(path).isEmpty())
                    .filter(path -> trace.disk()
                            .read(path)
                            .filter(file -> !ImportSyntax.withoutComments(
                                            file, ClaudeHeader.read(file.text()).bodyStart())
                                    .isBlank())
                            .isPresent())
                    .findFirst();
        }

        private static List<Read> unscoped(List<Read> rules) {
            return rules.stream()
                    .filter(rule -> !rule.isScoped())
                    .map(rule -> rule.activation().fault().isEmpty()
                                    || rule.loaded().via().isPresent()
                            ? rule
                            : new Read(
                                    rule.loaded().because("always on, since its header cannot be read"),
                                    rule.activation()))
                    .toList();
        }

        private void addScoped(List<Read> rules, Path base) {
            for (Read rule : rules.stream().filter(Read::isScoped).toList()) {
                if (trace.launch()
                        .file()
                        .filter(file -> !file.startsWith(trace.launch().dir()))
                        .isPresent()) {
                    trace.skip(
                            rule.loaded().path(),
                            Cause.NOT_MATCHED,
                            "a file outside the start directory brings in no rule");
                } else {
                    rule.activation()
                            .matched(trace, rule.loaded(), base)
                            .ifPresent(reason -> add(
                                    List.of(new Read(rule.loaded().because(reason), rule.activation())),
                                    When.ON_DEMAND));
                }
            }
        }

        private void add(List<Read> found, When when) {
            for (Read read : found) {
                LoadedFile loaded = read.loaded();
                if (setup.instructions == Instructions.MANAGED_ONLY
                        && loaded.scope() != Scope.MANAGED
                        && when == When.START) {
                    trace.skip(loaded.path(), Cause.SWITCHED_OFF, "instructionFiles is managed-only");
                } else if (!trace.has(loaded.path())) {
                    trace.add(loaded.at(when));
                }
            }
        }

        private void addPolicyText(Path settings) {
            JsonNode text = trace.settings(settings).path("claudeMd");
            if (text.isTextual()) {
                trace.open(settings, Scope.MANAGED, "its claudeMd setting")
                        .ifPresent(loaded -> trace.add(loaded.with(text.asText())));
            }
        }

        private void addMemory() {
            if (!setup.hasMemory()) {
                trace.skipIfThere(setup.memory(), Cause.SWITCHED_OFF, "auto memory is off");
                return;
            }
            trace.open(setup.memory(), Scope.MEMORY, "this project's auto memory")
                    .ifPresent(whole -> {
                        LoadedFile loaded = whole.with(ImportSyntax.withoutComments(
                                        whole.file(),
                                        ClaudeHeader.read(whole.text()).bodyStart())
                                .strip());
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
                        trace.limit("MEMORY.md", Unit.LINES, loaded.lines(), MEMORY_LINES, true, loaded.path());
                        trace.limit("MEMORY.md", Unit.CHARS, text.length(), MEMORY_CHARS, true, loaded.path());
                    });
        }
    }
}

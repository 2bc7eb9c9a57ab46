package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ClaudeReader.Read;
import dev.strayd.context.ClaudeSetup.Instructions;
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

/** Claude Code: everything on the way from the top of the file system to the start, and on demand the way on to a file. */
final class ClaudeLoader extends Loader {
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
    void load(Load load) {
        if (load.start().isSet("CLAUDE_CODE_DISABLE_CLAUDE_MDS")) {
            load.note("CLAUDE_CODE_DISABLE_CLAUDE_MDS is set, so nothing is loaded.");
            return;
        }
        new Session(load, new ClaudeSetup(load)).play();
        load.limit(
                "at start",
                Unit.CHARS,
                load.pieces().stream()
                        .filter(piece -> piece.when() == When.START)
                        .map(piece ->
                                new AgentContext.Part(piece.path(), piece.text().length()))
                        .toList(),
                ADVISED_CHARS,
                false);
        load.adviseLines(ADVISED_LINES);
    }

    private record Session(Load load, ClaudeSetup setup) {
        void play() {
            var reader = new ClaudeReader(load, setup, setup.hasApproval());
            List<Path> chain =
                    load.start().downFrom(Path.of("/")).stream().skip(1).toList();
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

            var later = new ClaudeReader(load, setup, false);
            addScoped(
                    later.rules(setup.managed.resolve(".claude/rules"), Scope.MANAGED),
                    load.start().dir());
            addScoped(
                    later.rules(setup.config.resolve("rules"), Scope.USER),
                    load.start().dir());
            walk(
                    load.start().towardsFile(),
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
                        : directory.equals(load.start().dir()) ? "in the start directory" : "above the start directory";
                var found = new ArrayList<Read>();
                if (setup.isOfMainCheckout(directory)) {
                    load.skipIfThere(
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
            List<Piece> others = Stream.concat(
                            load.pieces().stream(),
                            own.values().stream().flatMap(List::stream).map(Read::piece))
                    .toList();
            own.forEach((directory, found) -> {
                add(found, when);
                addScoped(scoped.getOrDefault(directory, List.of()), directory);
                Stream.of("AGENTS.md", ".claude/AGENTS.md")
                        .map(directory::resolve)
                        .filter(load.disk()::isFile)
                        .forEach(path -> addAgentsMd(path, rival.apply(directory), others, when));
            });
        }

        /** That a copy of another file is dropped is recorded only for the mode that loads both kinds. */
        private void addAgentsMd(Path path, Optional<Path> rival, List<Piece> others, When when) {
            Instructions mode = setup.instructions;
            boolean off = mode == Instructions.CLAUDE_MD || mode == Instructions.MANAGED_ONLY;
            if (off || setup.isOfMainCheckout(path)) {
                load.skip(
                        path, Cause.SWITCHED_OFF, off ? "instructionFiles leaves it out" : "it is the main checkout's");
            } else if (mode == Instructions.CLAUDE_MD_OR_AGENTS_MD && rival.isPresent()) {
                load.skip(
                        path,
                        Cause.SHADOWED,
                        "AGENTS.md is read only where there is no CLAUDE file, and there is " + load.name(rival.get()));
            } else {
                String reason = mode == Instructions.CLAUDE_MD_AND_AGENTS_MD
                        ? "instructionFiles asks for AGENTS.md too"
                        : "there is no CLAUDE file";
                for (Read read : new ClaudeReader(load, setup, when == When.START && setup.hasApproval())
                        .file(path, Scope.PROJECT, reason)) {
                    Piece piece = read.piece();
                    Optional<String> twin = others.stream()
                            .filter(other -> (other.scope() == Scope.PROJECT || other.scope() == Scope.LOCAL)
                                    && other.text().strip().equals(piece.text().strip()))
                            .map(other -> "it has the same text as " + load.name(other.path()))
                            .findFirst();
                    if (twin.isPresent() && mode == Instructions.CLAUDE_MD_AND_AGENTS_MD) {
                        load.skip(piece.path(), Cause.DUPLICATE, twin.get());
                    } else {
                        add(
                                List.of(new Read(
                                        twin.map(same -> piece.because(piece.reason() + "; " + same
                                                                + ", so it may be sent only once")
                                                        .assuming(true))
                                                .orElse(piece),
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
                    .filter(path -> load.disk()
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
                                    || rule.piece().via().isPresent()
                            ? rule
                            : new Read(
                                    rule.piece().because("always on, since its header cannot be read"),
                                    rule.activation()))
                    .toList();
        }

        private void addScoped(List<Read> rules, Path base) {
            for (Read rule : rules.stream().filter(Read::isScoped).toList()) {
                if (load.start()
                        .file()
                        .filter(file -> !file.startsWith(load.start().dir()))
                        .isPresent()) {
                    load.skip(
                            rule.piece().path(),
                            Cause.NOT_MATCHED,
                            "a file outside the start directory brings in no rule");
                } else {
                    rule.activation()
                            .matched(load, rule.piece(), base)
                            .ifPresent(reason -> add(
                                    List.of(new Read(rule.piece().because(reason), rule.activation())),
                                    When.ON_DEMAND));
                }
            }
        }

        private void add(List<Read> found, When when) {
            for (Read read : found) {
                Piece piece = read.piece();
                if (setup.instructions == Instructions.MANAGED_ONLY
                        && piece.scope() != Scope.MANAGED
                        && when == When.START) {
                    load.skip(piece.path(), Cause.SWITCHED_OFF, "instructionFiles is managed-only");
                } else if (!load.has(piece.path())) {
                    load.add(piece.at(when));
                }
            }
        }

        private void addPolicyText(Path settings) {
            JsonNode text = load.settings(settings).path("claudeMd");
            if (text.isTextual()) {
                load.open(settings, Scope.MANAGED, "its claudeMd setting")
                        .ifPresent(piece -> load.add(piece.with(text.asText())));
            }
        }

        private void addMemory() {
            if (!setup.hasMemory()) {
                load.skipIfThere(setup.memory(), Cause.SWITCHED_OFF, "auto memory is off");
                return;
            }
            load.open(setup.memory(), Scope.MEMORY, "this project's auto memory")
                    .ifPresent(whole -> {
                        Piece piece = whole.with(ImportSyntax.withoutComments(
                                        whole.file(),
                                        ClaudeHeader.read(whole.text()).bodyStart())
                                .strip());
                        String text = piece.text();
                        int byLines = Stream.of(text.split("\n", -1))
                                        .limit(MEMORY_LINES)
                                        .mapToInt(line -> line.length() + 1)
                                        .sum()
                                - 1;
                        int lastBreak = text.lastIndexOf('\n', MEMORY_CHARS);
                        int kept = byLines <= MEMORY_CHARS ? byLines : lastBreak > 0 ? lastBreak : MEMORY_CHARS;
                        load.add(
                                kept == text.length()
                                        ? piece
                                        : piece.cutTo(
                                                kept,
                                                "MEMORY.md ends at "
                                                        + (kept == byLines
                                                                ? MEMORY_LINES + " lines"
                                                                : "25,000 characters")));
                        load.limit("MEMORY.md", Unit.LINES, piece.lines(), MEMORY_LINES, true, piece.path());
                        load.limit("MEMORY.md", Unit.CHARS, text.length(), MEMORY_CHARS, true, piece.path());
                    });
        }
    }
}

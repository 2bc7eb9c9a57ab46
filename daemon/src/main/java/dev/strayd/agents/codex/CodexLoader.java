package dev.strayd.agents.codex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.context.UnsupportedImports;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.Finding;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Models Codex, which loads one file from each directory between the root and the start, within one budget. */
final class CodexLoader extends AgentLoader implements AgentAdvice {
    private static final List<String> NAMES = List.of("AGENTS.override.md", "AGENTS.md");
    private static final int BUDGET = 32_768;
    private static final AgentProgram PROGRAM = AgentProgram.of("codex", "@openai/codex", "0.169.0", "0.177.3");

    CodexLoader(Agent agent) {
        super(
                agent,
                PROGRAM.newest(),
                AgentContext.Basis.RECORDED,
                List.of("AGENTS.md", "AGENTS.override.md", ".codex"),
                List.of("CODEX_HOME"),
                "One file for each directory from the root to the start, within 32,768 bytes in all. Nothing below "
                        + "the start, and no imports. A project's settings, subagents and servers count only once you trust it. From 0.177, skills are listed without their descriptions unless `omit_skill_descriptions` is off");
    }

    @Override
    public Optional<AgentProgram> program() {
        return Optional.of(PROGRAM);
    }

    @Override
    public Optional<OfferLoader> offerLoader() {
        return Optional.of(CodexOffers::trace);
    }

    @Override
    public Optional<String> mainFileName() {
        return Optional.of("AGENTS.md");
    }

    /** The other names are fallbacks that the user has configured, and are meant to give way. */
    @Override
    public boolean expectsShadowing(String fileName) {
        return !fileName.equals("AGENTS.md");
    }

    /** An empty override file leaves Codex with no instructions at all for that directory, which is an error. */
    @Override
    public Violation shadowed(Violation general, SkippedFile hidden, LoadTrace trace, LintedProject project) {
        Optional<TextFile> override = project.disk().read(hidden.path().resolveSibling("AGENTS.override.md"));
        return override.filter(file -> file.text().isBlank()).isPresent()
                ? general.as(Finding.Severity.ERROR)
                : general;
    }

    @Override
    protected boolean descends() {
        return false;
    }

    @Override
    protected void load(LoadTrace trace) {
        CodexSettings settings = CodexSettings.of(trace);
        new CodexOwnInstructions(trace, settings).load();
        trace.firstExisting(NAMES.stream()
                        .map(settings.home()::resolve)
                        .filter(path -> trace.disk()
                                .read(path)
                                .filter(file -> !file.text().isBlank())
                                .isPresent())
                        .toList())
                .ifPresent(path -> trace.add(path, Scope.USER, "yours, for every project, and outside the budget"));

        LayeredSettings keys = settings.merged();
        List<String> names = Stream.concat(
                        NAMES.stream(),
                        keys.words("/project_doc_fallback_filenames", List.of()).stream()
                                .map(String::strip)
                                .filter(name -> !name.contains("/")))
                .distinct()
                .toList();
        List<Path> files = settings.chain().stream()
                .flatMap(directory -> trace
                        .firstExisting(names.stream()
                                .flatMap(name -> CachedFileSystem.resolve(directory, name).stream())
                                .toList())
                        .stream())
                .toList();
        if (settings.distrusted()) {
            files.forEach(path -> trace.skip(path, Cause.UNTRUSTED, "config.toml marks this project as untrusted"));
        } else {
            spend(trace, files, keys.get("/project_doc_max_bytes").asLong(BUDGET));
        }
        UnsupportedImports.skipAll(trace);
    }

    /** Loads the files from the root down until the budget is spent, so the most specific ones are lost first. */
    private static void spend(LoadTrace trace, List<Path> files, long budget) {
        String cap = "the budget of " + budget + " bytes (project_doc_max_bytes)";
        var parts = new ArrayList<AgentContext.Part>();
        long wanted = 0;
        for (Path path : files) {
            LoadedFile loaded = trace.open(
                            path,
                            Scope.PROJECT,
                            trace.dir().equals(path.getParent())
                                    ? "in the start directory"
                                    : "between the root and the start")
                    .orElse(null);
            if (loaded == null) {
                continue;
            }
            long left = budget - wanted;
            if (!loaded.text().isBlank()) {
                wanted += loaded.file().bytes();
                parts.add(new AgentContext.Part(path, loaded.file().bytes()));
            }
            if (left <= 0 && !loaded.text().isBlank()) {
                trace.skip(path, Cause.PAST_CAP, cap + " is spent before it");
            } else {
                trace.add(
                        wanted <= budget || loaded.text().isBlank()
                                ? loaded
                                : loaded.cutTo(charsIn(loaded.text(), left), cap + " ends there"));
            }
        }
        trace.addLimit("project files", AgentContext.Unit.BYTES, parts, budget, true);
    }

    private static int charsIn(String text, long bytes) {
        CharBuffer in = CharBuffer.wrap(text);
        UTF_8.newEncoder().encode(in, ByteBuffer.allocate((int) Math.min(bytes, CachedFileSystem.MAX_BYTES)), true);
        return in.position();
    }
}

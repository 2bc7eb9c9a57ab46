package dev.strayd.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Codex: one file from each directory between the project's root and the start, until their shared budget is spent. */
final class CodexLoader extends Loader {
    private static final List<String> NAMES = List.of("AGENTS.override.md", "AGENTS.md");
    private static final int BUDGET = 32_768;

    CodexLoader() {
        super(profile("codex", "0.169.0", AgentContext.Basis.RECORDED, "AGENTS.md", "AGENTS.override.md", ".codex"));
    }

    @Override
    boolean descends() {
        return false;
    }

    @Override
    void load(Load load) {
        Start start = load.start();
        Path home = start.folder("CODEX_HOME").orElse(start.home().resolve(".codex"));
        Layers user = Layers.of(load, List.of(home.resolve("config.toml")));
        load.firstOf(NAMES.stream()
                        .map(home::resolve)
                        .filter(path -> load.disk()
                                .read(path)
                                .filter(file -> !file.text().isBlank())
                                .isPresent())
                        .toList())
                .ifPresent(path -> load.add(path, Scope.USER, "yours, for every project, and outside the budget"));

        Path root = load.disk()
                .rootOf(start.dir(), user.words("/project_root_markers", List.of(".git")))
                .orElse(start.dir());
        List<Path> chain = start.downFrom(root);
        String trust = Stream.of(start.dir(), root, load.disk().projectOf(start.dir()))
                .map(directory -> user.get("/projects")
                        .path(directory.toString())
                        .path("trust_level")
                        .asText())
                .filter(level -> !level.isEmpty())
                .findFirst()
                .orElse("");
        Layers settings = Layers.of(
                load,
                Stream.concat(
                                Stream.of(home),
                                chain.stream()
                                        .filter(directory -> trust.equals("trusted"))
                                        .map(directory -> directory.resolve(".codex")))
                        .map(folder -> folder.resolve("config.toml"))
                        .toList());
        List<String> names = Stream.concat(
                        NAMES.stream(), settings.words("/project_doc_fallback_filenames", List.of()).stream())
                .distinct()
                .toList();
        List<Path> files = chain.stream()
                .flatMap(directory ->
                        load
                                .firstOf(names.stream()
                                        .flatMap(name -> Disk.resolve(directory, name).stream())
                                        .toList())
                                .stream())
                .toList();
        if (trust.equals("untrusted")) {
            files.forEach(path -> load.skip(path, Cause.SWITCHED_OFF, "config.toml marks this project as untrusted"));
        } else {
            spend(load, files, settings.get("/project_doc_max_bytes").asLong(BUDGET));
        }
        ImportSyntax.skipAll(load);
    }

    /** From the root down, so it is the most specific files that are lost. */
    private static void spend(Load load, List<Path> files, long budget) {
        String cap = "the budget of " + budget + " bytes (project_doc_max_bytes)";
        var parts = new ArrayList<AgentContext.Part>();
        long wanted = 0;
        for (Path path : files) {
            Piece piece = load.open(
                            path,
                            Scope.PROJECT,
                            load.start().dir().equals(path.getParent())
                                    ? "in the start directory"
                                    : "between the root and the start")
                    .orElse(null);
            if (piece == null) {
                continue;
            }
            long left = budget - wanted;
            if (!piece.text().isBlank()) {
                wanted += piece.file().bytes();
                parts.add(new AgentContext.Part(path, piece.file().bytes()));
            }
            if (left <= 0 && !piece.text().isBlank()) {
                load.skip(path, Cause.PAST_CAP, cap + " is spent before it");
            } else {
                load.add(
                        wanted <= budget || piece.text().isBlank()
                                ? piece
                                : piece.cutTo(charsIn(piece.text(), left), cap + " ends there"));
            }
        }
        load.limit("project files", AgentContext.Unit.BYTES, parts, budget, true);
    }

    private static int charsIn(String text, long bytes) {
        CharBuffer in = CharBuffer.wrap(text);
        UTF_8.newEncoder().encode(in, ByteBuffer.allocate((int) Math.min(bytes, Disk.MAX_BYTES)), true);
        return in.position();
    }
}

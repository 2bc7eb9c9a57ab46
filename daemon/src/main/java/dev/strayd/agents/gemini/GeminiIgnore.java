package dev.strayd.agents.gemini;

import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.git.IgnoreRules;
import java.nio.file.Path;
import java.util.List;

/** Decides whether Gemini CLI refuses to read a file. Ignore files above the start directory do not count. */
record GeminiIgnore(LoadTrace trace, LayeredSettings settings) {
    /** Whether the file being worked on is ignored. A pattern in {@code .geminiignore} overrides one of Git's. */
    boolean hidesFile() {
        boolean git = respects("Git")
                && trace.disk().rootOf(trace.dir(), List.of(".git")).isPresent();
        List<String> own = respects("Gemini") ? linesOf(trace.dir().resolve(".geminiignore")) : List.of();
        IgnoreRules rules = git
                ? IgnoreRules.NONE.with(linesOf(trace.dir().resolve(".git/info/exclude")), trace.dir())
                : IgnoreRules.NONE;
        Path file = trace.launch()
                .file()
                .filter(path -> path.startsWith(trace.dir()) && !path.equals(trace.dir()))
                .orElse(null);
        if (file == null) {
            return false;
        }
        Path at = trace.dir();
        for (Path name : trace.dir().relativize(file)) {
            rules = git ? rules.with(linesOf(at.resolve(".gitignore")), at) : rules;
            at = at.resolve(name);
            if (rules.with(own, trace.dir()).ignore(at, !at.equals(file))) {
                return true;
            }
        }
        return false;
    }

    private boolean respects(String owner) {
        return settings.get("/context/fileFiltering/respect" + owner + "Ignore").asBoolean(true);
    }

    private List<String> linesOf(Path file) {
        return trace.disk()
                .read(file)
                .map(found -> found.text().lines().toList())
                .orElse(List.of());
    }
}

package dev.strayd.agents.qwen;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Loads the indexes of what Qwen Code has remembered by itself, about the user and about the project. */
final class QwenMemory {
    private static final int MAX_LINES = 200;
    private static final int MAX_CHARS = 25_000;

    private QwenMemory() {}

    static void load(QwenSettings settings) {
        LoadTrace trace = settings.trace();
        Path base = QwenSettings.folder(trace.launch(), "QWEN_RUNTIME_DIR").orElse(settings.home());
        String project = trace.disk().projectOf(trace.dir()).toString().replaceAll("[^A-Za-z0-9]", "-");
        for (String folder : List.of("memories", "projects/" + project + "/memory")) {
            Path path = base.resolve(folder).resolve("MEMORY.md");
            if (settings.layers().get("/memory/enableManagedAutoMemory").asBoolean(true)) {
                trace.open(path, Scope.MEMORY, "the index of what it has remembered")
                        .map(QwenMemory::capped)
                        .ifPresent(trace::add);
            } else {
                trace.skipIfThere(path, Cause.SWITCHED_OFF, "the setting memory.enableManagedAutoMemory is off");
            }
        }
    }

    private static LoadedFile capped(LoadedFile index) {
        String text = index.text().strip();
        int end = text.isEmpty()
                ? 0
                : Stream.of(text.split("\n", -1))
                                .limit(MAX_LINES)
                                .mapToInt(line -> line.length() + 1)
                                .sum()
                        - 1;
        if (end > MAX_CHARS) {
            int lineEnd = text.lastIndexOf('\n', MAX_CHARS);
            end = lineEnd > 0 ? lineEnd : MAX_CHARS;
        }
        LoadedFile whole = index.withText(text);
        return end < text.length()
                ? whole.cutTo(end, "the index is cut after " + MAX_LINES + " lines or " + MAX_CHARS + " characters")
                : whole;
    }
}

package dev.strayd.agents.qwen;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.text.HtmlComments;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the output style that the settings choose, whose text goes into the system prompt. */
final class QwenOutputStyle {
    private static final int MAX_BYTES = 25_000;
    private static final Set<String> KEYS = Set.of("name", "description", "keep-coding-instructions");

    private QwenOutputStyle() {}

    static void load(QwenSettings settings) {
        LoadTrace trace = settings.trace();
        String wanted = settings.layers().get("/general/outputStyle").asText().strip();
        if (wanted.isEmpty() || wanted.equalsIgnoreCase("default")) {
            return;
        }
        Stream<LoadedFile> ofProject =
                settings.trusted() ? named(wanted, trace, trace.dir().resolve(".qwen"), Scope.PROJECT) : Stream.empty();
        Stream.concat(ofProject, named(wanted, trace, settings.home(), Scope.USER))
                .findFirst()
                .ifPresent(trace::add);
    }

    private static Stream<LoadedFile> named(String wanted, LoadTrace trace, Path folder, Scope scope) {
        return trace.disk().list(folder.resolve("output-styles")).stream()
                .filter(path -> path.toString().endsWith(".md"))
                .flatMap(path -> trace.open(path, scope, "the output style that your settings choose").stream())
                .flatMap(style -> ifNamed(wanted, trace, style).stream());
    }

    private static Optional<LoadedFile> ifNamed(String wanted, LoadTrace trace, LoadedFile style) {
        QwenHeader header = QwenHeader.of(style.text());
        // A header with any other key is taken for part of the text.
        boolean hasHeader = header.keys().properties().stream().allMatch(key -> KEYS.contains(key.getKey()));
        String name = hasHeader && header.keys().has("name")
                ? header.text("name")
                : String.valueOf(style.path().getFileName()).replaceFirst("\\.md$", "");
        if (!name.strip().equalsIgnoreCase(wanted)) {
            return Optional.empty();
        } else if (style.scope() == Scope.PROJECT && trace.disk().isLink(style.path())) {
            trace.skip(style.path(), Cause.LINK, "a project's output style cannot be a link");
            return Optional.empty();
        } else if (style.file().bytes() > MAX_BYTES) {
            trace.skip(style.path(), Cause.PAST_CAP, "an output style can have " + MAX_BYTES + " bytes at most");
            return Optional.empty();
        }
        return Optional.of(
                style.withText(HtmlComments.without(style.text().substring(hasHeader ? header.bodyStart() : 0))
                        .strip()));
    }
}

package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Explains the import lines that an agent without imports leaves as plain text. */
public final class UnsupportedImports {
    private static final Pattern IMPORT_LINE = Pattern.compile("(?m)^[ \\t]*+(?:[-*] )?(@(\\S{1,1024}+))[ \\t]*+$");

    private UnsupportedImports() {}

    /** Records as skipped each existing file that a loaded file names with an {@code @} alone on a line. */
    public static void skipAll(LoadTrace trace) {
        for (LoadedFile loaded : List.copyOf(trace.loadedFiles())) {
            TextFile file = loaded.file();
            for (MatchResult match : IMPORT_LINE.matcher(file.text()).results().toList()) {
                if (!file.markdown().isWithin(match.start(1), Markdown.ElementKind.CODE_BLOCK)) {
                    var line = new Import(file, new Span(match.start(1), match.end(1)), match.group(2), false);
                    String reason = trace.agentName() + " has no imports, so " + trace.placeOf(line) + " stays text";
                    trace.launch()
                            .expand(file.folder(), line.target())
                            .filter(trace.disk()::isFile)
                            .ifPresent(
                                    target -> trace.skipImport(target, AgentContext.Cause.NOT_EXPANDED, reason, line));
                }
            }
        }
    }
}

package dev.strayd.agents.copilot;

import dev.strayd.context.Import;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.TextFile;
import dev.strayd.text.Span;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Finds imports as Copilot's command line does: anywhere but in fenced code and code spans, even in a comment. */
final class CopilotCliImports implements ImportSyntax {
    static final ImportSyntax SYNTAX = new CopilotCliImports();

    /** What may end an email address's first part does not come before the {@code @}, and closing punctuation is no part of the path. */
    private static final Pattern WORD =
            Pattern.compile("(?<![\\p{L}\\p{N}_.+-])@(\\S{0," + MAX_PATH + "}[^\\s.,;:!?)\\]}>\"'])");

    /** Copilot does not parse Markdown: a fence runs to the next one, and a backtick to its partner or the end of its line. */
    private static final Pattern CODE =
            Pattern.compile("(?m)^[ \\t]*+(```|~~~)(?s:.*?)(?:^[ \\t]*+\\1.*|\\z)|(`++).*?(?:\\2|$)");

    private CopilotCliImports() {}

    @Override
    public List<Import> importsIn(TextFile file) {
        var isCode = new BitSet();
        CODE.matcher(file.text()).results().forEach(code -> isCode.set(code.start(), code.end()));
        return WORD.matcher(file.text())
                .results()
                .filter(word -> !isCode.get(word.start()))
                .map(word -> new Import(file, new Span(word.start(), word.end()), word.group(1), false))
                .toList();
    }
}

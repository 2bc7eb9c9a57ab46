package dev.strayd.cli.lsp;

import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Inspection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the editor shows in words. */
record HoverText(Path home) {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&]");

    /** Plain text. */
    String generatedFileWarning(Inspection.Source source) {
        String what = switch (source.kind()) {
            case MIRROR -> "This file is a mirror of ";
            case RULES -> "This file is generated from ";
        };
        return what + display(source.path())
                + ". Make the change there, or save it here and run `strayctl drift adopt`.";
    }

    /** Markdown; empty if no agent has to do with the file. */
    String readers(Path file, List<Inspection.Reader> readers, Inspection.@Nullable Source source) {
        if (readers.isEmpty() && source == null) {
            return "";
        }
        var lines = new ArrayList<>(List.of(
                "**" + escapeMarkdown(String.valueOf(file.getFileName())) + "**"
                        + (source == null ? "" : ", written by strayd from " + escapeMarkdown(display(source.path()))),
                ""));
        readers.forEach(reader ->
                lines.add("- **" + escapeMarkdown(reader.name()) + "** " + escapeMarkdown(describeUse(reader))));
        return String.join("\n", lines);
    }

    private String describeUse(Inspection.Reader reader) {
        if (reader.when() == null) {
            return "skips it: " + reader.reason();
        }
        boolean atStart = reader.when() == AgentContext.When.START;
        return (atStart ? "loads it at start in " + display(reader.dir()) : "loads it on demand") + " ("
                + reader.reason()
                + "): "
                + Formatting.count(reader.lines(), "line") + ", about " + Formatting.count(reader.tokens(), "token")
                + (atStart ? " of " + Formatting.number(reader.tokensAtStart()) + " at start" : "")
                + (reader.importedTokens() == 0
                        ? ""
                        : ", and " + Formatting.number(reader.importedTokens()) + " in its imports")
                + (reader.cut() == null
                        ? ""
                        : ". Lost from line " + reader.cut().line() + ": "
                                + reader.cut().reason());
    }

    private String display(Path path) {
        return Formatting.printable(Formatting.path(path, home));
    }

    /** A name or a reason may hold anything, and must not become a link or a picture. */
    private static String escapeMarkdown(String plain) {
        return MARKUP.matcher(Formatting.printable(plain)).replaceAll("\\\\$0");
    }
}

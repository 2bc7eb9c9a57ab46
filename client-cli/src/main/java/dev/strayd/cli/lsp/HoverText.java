package dev.strayd.cli.lsp;

import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Inspection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Composes the texts that the language server shows in hovers and warnings. */
record HoverText(Path home) {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&]");

    /** Returns the plain-text warning that strayd writes this file, which tells the user to edit the source. */
    String generatedFileWarning(Inspection.Source source) {
        String what = switch (source.kind()) {
            case MIRROR -> "This file is a mirror of ";
            case RULES -> "This file is generated from ";
        };
        return what + display(source.path())
                + ". Make the change there, or save it here and run `strayctl drift adopt`.";
    }

    /** Returns Markdown that says what each agent does with a file, or an empty string if there is nothing to say. */
    String readers(Path file, List<Inspection.Reader> readers, Inspection.@Nullable Source source) {
        if (readers.isEmpty() && source == null) {
            return "";
        }
        String origin = source == null ? "" : ", written by strayd from " + escapeMarkdown(display(source.path()));
        var lines =
                new ArrayList<>(List.of("**" + escapeMarkdown(String.valueOf(file.getFileName())) + "**" + origin, ""));
        readers.forEach(reader -> lines.add("- **" + escapeMarkdown(reader.name()) + "** "
                + (reader.basis() == AgentContext.Basis.RECORDED ? "" : "(not recorded) ")
                + escapeMarkdown(describeUse(reader))));
        return String.join("\n", lines);
    }

    private String describeUse(Inspection.Reader reader) {
        if (reader.when() == null) {
            return "skips it: " + reader.reason();
        }
        boolean atStart = reader.when() == AgentContext.When.START;
        String when = atStart ? "loads it at start in " + display(reader.dir()) : "loads it on demand";
        String size =
                Formatting.count(reader.lines(), "line") + ", about " + Formatting.count(reader.tokens(), "token");
        String total = atStart ? " of " + Formatting.number(reader.tokensAtStart()) + " at start" : "";
        int imported = reader.importedTokens();
        String imports = imported == 0 ? "" : ", and " + Formatting.number(imported) + " in its imports";
        AgentContext.Cut cut = reader.cut();
        String lost = cut == null ? "" : ". Lost from line " + cut.line() + ": " + cut.reason();
        return when + " (" + reader.reason() + "): " + size + total + imports + lost;
    }

    private String display(Path path) {
        return Formatting.printable(Formatting.path(path, home));
    }

    /** Escapes Markdown's syntax, so that a file's name or a reason cannot turn into a link or an image. */
    private static String escapeMarkdown(String plain) {
        return MARKUP.matcher(Formatting.printable(plain)).replaceAll("\\\\$0");
    }
}

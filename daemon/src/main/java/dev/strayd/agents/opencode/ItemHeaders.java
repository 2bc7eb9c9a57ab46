package dev.strayd.agents.opencode;

import dev.strayd.context.ItemFile;
import dev.strayd.context.TextFile;
import dev.strayd.formats.JsonValues;
import dev.strayd.text.ParsedFrontMatter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the header of a skill, subagent or command as the agent's parser does, with its one attempt at repair. */
final class ItemHeaders {
    private static final Pattern PLAIN_WITH_COLON =
            Pattern.compile("(?m)^([a-zA-Z_]\\w*+)[ \\t]*+:[ \\t]*+(?![\"'])(?=.*:)(.*)$");
    private static final Pattern KEY = Pattern.compile("(?m)^([\\w-]++):(?=\\s)");
    private static final Pattern DATE = Pattern.compile("(?m)^(name|description): ++\\d{4}-\\d\\d-\\d\\d *+$");

    private ItemHeaders() {}

    static ItemFile parse(TextFile file) {
        ItemFile item = ItemFile.of(file);
        if (item.yaml().isEmpty() && file.text().matches("(?s)---\\r?\\n.*")) {
            // A header that is never closed runs to the end of the file.
            item = ItemFile.of(new TextFile(file.path(), file.text() + "\n---\n", file.bytes(), file.isUtf8()));
        }
        ItemFile repaired = item.repaired(ItemHeaders::repair);
        return stricterFault(repaired.yaml().orElse(""))
                .map(fault ->
                        new ItemFile(file, repaired.yaml(), JsonValues.object(), Optional.of(fault), repaired.body()))
                .orElse(repaired);
    }

    /** Whether a faulty header passes for none: the repair changes nothing, so the parser answers from its cache. */
    static boolean passesForNone(ItemFile item) {
        String text = item.file().text();
        String header = ParsedFrontMatter.of(text).map(ParsedFrontMatter::yaml).orElse("");
        return header.lines().count() == 0
                || (!header.strip().contains("\r") && repair(header).equals(header));
    }

    private static String repair(String yaml) {
        return PLAIN_WITH_COLON.matcher(yaml).replaceAll("$1: |-\n  $2");
    }

    private static Optional<String> stricterFault(String yaml) {
        List<String> keys = KEY.matcher(yaml).results().map(key -> key.group(1)).toList();
        if (Set.copyOf(keys).size() < keys.size()) {
            return Optional.of("its header has a key twice");
        }
        return DATE.matcher(yaml).results().findFirst().map(date -> "its " + date.group(1) + " is a date, not text");
    }
}

package dev.strayd.agents.cline;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ItemFile;
import dev.strayd.context.TextFile;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A rule or a skill as Cline's command line parses it. Both have the same header.
 *
 * @param fault why the file is dropped, if it is
 */
record ClineCliFile(String name, boolean disabled, String body, Optional<String> fault) {
    private static final Pattern HEADER = Pattern.compile("(?s)---\\r?\\n(.*?)\\r?\\n---\\r?\\n?");

    /** @param textKeys the keys that must be strings if they are there */
    static ClineCliFile of(TextFile file, String defaultName, String... textKeys) {
        Matcher header = HEADER.matcher(file.text());
        if (!header.lookingAt()) {
            return new ClineCliFile(defaultName, false, file.text().strip(), Optional.empty());
        }
        String yaml = header.group(1);
        ItemFile parsed = ItemFile.of(file);
        JsonNode keys = parsed.keys();
        // A header that is one word or a list is valid YAML, and counts as having no keys.
        Optional<String> fault = parsed.fault()
                .filter(unused -> yaml.contains(":"))
                .or(parsed::repeatedKeyFault)
                .or(() -> Stream.of(textKeys)
                        .filter(key -> keys.hasNonNull(key) && !keys.get(key).isTextual())
                        .findFirst()
                        .map(key -> "its " + key + " is not a string"));
        String toggle = keys.hasNonNull("disabled") ? "disabled" : "enabled";
        if (fault.isEmpty() && keys.hasNonNull(toggle) && !keys.get(toggle).isBoolean()) {
            fault = Optional.of("its key " + toggle + " is neither true nor false");
        }
        return new ClineCliFile(
                parsed.text("name").orElse(defaultName).strip(),
                keys.path("disabled").asBoolean(!keys.path("enabled").asBoolean(true)),
                file.text().substring(header.end()).strip(),
                fault);
    }

    /** Returns the name as it is compared. Of two files with one id, the later replaces the earlier, even if it is disabled. */
    String id() {
        return name.toLowerCase(Locale.ROOT);
    }
}

package dev.strayd.paths.transfer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.documents.Format;
import dev.strayd.documents.SyntaxException;
import dev.strayd.documents.Values;
import dev.strayd.paths.Bindings;
import dev.strayd.paths.Registration;
import dev.strayd.paths.TrashTable;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** doma's export, which is strayd's too: that adds the id, the times and the rank to each entry. */
final class DomaExport {
    private static final int VERSION = 2;

    private DomaExport() {}

    static ObjectNode write(List<Registration> paths, Instant now) {
        ObjectNode top = Values.object().put("version", VERSION).put("generated_at", now.getEpochSecond());
        ArrayNode entries = top.putArray("entries");
        for (Registration one : paths) {
            ObjectNode entry =
                    entries.addObject().put("path", one.path().toString()).put("basename", one.basename());
            entry.set("tags", Values.words(one.tags().names()));
            one.tags()
                    .temporary()
                    .ends()
                    .forEach((tag, end) ->
                            entry.withObjectProperty("expirations").put(tag, end.getEpochSecond()));
            entry.put("short_id", one.shortId()).put("created_at", one.created().getEpochSecond());
            one.usage().last().ifPresent(time -> entry.put("last_used_at", time.getEpochSecond()));
            entry.put("rank", one.usage().rank());
        }
        return top;
    }

    static void read(Path file, String text, Haul haul) {
        JsonNode top;
        try {
            boolean json = text.stripLeading().startsWith("{")
                    || text.stripLeading().startsWith("[")
                    || file.toString().endsWith(".json");
            top = (json ? Format.json() : Format.yaml()).parse(text);
        } catch (SyntaxException e) {
            throw Haul.unreadable(file, "line " + e.line() + ": " + e.getMessage());
        }
        if (!top.path("version").isIntegralNumber() || !top.path("entries").isArray()) {
            throw Haul.unreadable(file, "it is not an export, which has a 'version' and a list of 'entries'");
        }
        if (top.path("version").asDouble() > VERSION) {
            throw Haul.unreadable(
                    file, "it is of version " + top.path("version") + ", and the newest that is known is " + VERSION);
        }
        JsonNode entries = top.path("entries");
        // YAML has no closing bracket to miss.
        boolean brokenOff = !text.endsWith("\n")
                && !text.stripTrailing().endsWith("}")
                && top.has("generated_at")
                && !entries.isEmpty()
                && (!entries.path(entries.size() - 1).has("tags")
                        || entries.path(entries.size() - 1).has("rank")
                                != entries.path(0).has("rank"));
        if (brokenOff) {
            throw Haul.unreadable(file, "it is cut off in entry " + entries.size());
        }
        for (int index = 0; index < entries.size(); index++) {
            JsonNode entry = entries.path(index);
            haul.attempt("entry " + (index + 1), () -> haul.paths.add(entry(entry, haul)));
        }
    }

    /** doma's {@code trash.jsonl}, an entry on each line. */
    static void readTrash(String text, Haul haul) {
        List<String> lines = text.lines().toList();
        IntStream.range(0, lines.size())
                .filter(index -> !lines.get(index).isBlank())
                .forEach(index -> Haul.attempt(
                        "line " + (index + 1) + " of the trash",
                        () -> {
                            try {
                                JsonNode entry = Format.json().parse(lines.get(index));
                                Instant deleted = Haul.time(seconds(entry, "deleted_at"))
                                        .orElseThrow(() -> new Haul.BadEntry("it has no 'deleted_at'"));
                                haul.trash.add(new TrashTable.Item(entry(entry, haul), deleted, 0));
                            } catch (SyntaxException e) {
                                throw new Haul.BadEntry(String.valueOf(e.getMessage()));
                            }
                        },
                        haul.trashFaults));
    }

    /** doma counts no visits. One for each used path, with its time, keeps doma's order. */
    static double rankOf(long lastUsed) {
        return lastUsed > 0 ? 1 : 0;
    }

    private static Registration entry(JsonNode entry, Haul haul) {
        if (!entry.path("path").isTextual()) {
            throw new Haul.BadEntry("it has no 'path'");
        }
        var ends = new TreeMap<String, Instant>();
        for (JsonNode tag : Values.items(entry.path("tags"))) {
            String name = tag.isNull() ? "" : tag.asText().strip();
            ends.put(name, Haul.time(seconds(entry.path("expirations"), name)).orElse(Bindings.FOREVER));
        }
        long lastUsed = seconds(entry, "last_used_at");
        return haul.entry(
                entry.path("short_id").asText(),
                entry.path("path").asText(),
                new Bindings(ends),
                seconds(entry, "created_at"),
                entry.path("rank").asDouble(rankOf(lastUsed)),
                lastUsed);
    }

    private static long seconds(JsonNode holder, String field) {
        JsonNode value = holder.path(field);
        if (holder.hasNonNull(field) && !(value.isNumber() && value.canConvertToLong())) {
            throw new Haul.BadEntry("the time of '" + field + "' is not a number of seconds");
        }
        return value.asLong();
    }
}

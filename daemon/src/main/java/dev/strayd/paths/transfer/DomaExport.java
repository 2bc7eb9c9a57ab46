package dev.strayd.paths.transfer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.paths.ExpiringTags;
import dev.strayd.paths.PathRow;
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

    static ObjectNode write(List<PathRow> paths, Instant now) {
        ObjectNode top = JsonValues.object().put("version", VERSION).put("generated_at", now.getEpochSecond());
        ArrayNode entries = top.putArray("entries");
        for (PathRow one : paths) {
            ObjectNode entry =
                    entries.addObject().put("path", one.path().toString()).put("basename", one.basename());
            entry.set("tags", JsonValues.words(one.tags().names()));
            one.tags()
                    .temporary()
                    .ends()
                    .forEach((tag, end) ->
                            entry.withObjectProperty("expirations").put(tag, end.getEpochSecond()));
            entry.put("short_id", one.shortId()).put("created_at", one.created().getEpochSecond());
            one.frecency().last().ifPresent(time -> entry.put("last_used_at", time.getEpochSecond()));
            entry.put("rank", one.frecency().rank());
        }
        return top;
    }

    static void read(Path file, String text, ImportedPaths imported) {
        JsonNode top;
        try {
            boolean json = text.stripLeading().startsWith("{")
                    || text.stripLeading().startsWith("[")
                    || file.toString().endsWith(".json");
            top = (json ? ConfigFormat.json() : ConfigFormat.yaml()).parse(text);
        } catch (SyntaxException e) {
            throw ImportedPaths.unreadable(file, "line " + e.line() + ": " + e.getMessage());
        }
        if (!top.path("version").isIntegralNumber() || !top.path("entries").isArray()) {
            throw ImportedPaths.unreadable(file, "it is not an export, which has a 'version' and a list of 'entries'");
        }
        if (top.path("version").asDouble() > VERSION) {
            throw ImportedPaths.unreadable(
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
            throw ImportedPaths.unreadable(file, "it is cut off in entry " + entries.size());
        }
        for (int index = 0; index < entries.size(); index++) {
            JsonNode entry = entries.path(index);
            imported.attempt("entry " + (index + 1), () -> imported.paths.add(entry(entry, imported)));
        }
    }

    /** doma's {@code trash.jsonl}, an entry on each line. */
    static void readTrash(String text, ImportedPaths imported) {
        List<String> lines = text.lines().toList();
        IntStream.range(0, lines.size())
                .filter(index -> !lines.get(index).isBlank())
                .forEach(index -> ImportedPaths.attempt(
                        "line " + (index + 1) + " of the trash",
                        () -> {
                            try {
                                JsonNode entry = ConfigFormat.json().parse(lines.get(index));
                                Instant deleted = ImportedPaths.time(seconds(entry, "deleted_at"))
                                        .orElseThrow(() -> new ImportedPaths.BadEntry("it has no 'deleted_at'"));
                                imported.trash.add(new TrashTable.Item(entry(entry, imported), deleted, 0));
                            } catch (SyntaxException e) {
                                throw new ImportedPaths.BadEntry(String.valueOf(e.getMessage()));
                            }
                        },
                        imported.trashFaults));
    }

    /** doma counts no visits. One for each used path, with its time, keeps doma's order. */
    static double rankOf(long lastUsed) {
        return lastUsed > 0 ? 1 : 0;
    }

    private static PathRow entry(JsonNode entry, ImportedPaths imported) {
        if (!entry.path("path").isTextual()) {
            throw new ImportedPaths.BadEntry("it has no 'path'");
        }
        var ends = new TreeMap<String, Instant>();
        for (JsonNode tag : JsonValues.items(entry.path("tags"))) {
            String name = tag.isNull() ? "" : tag.asText().strip();
            ends.put(
                    name,
                    ImportedPaths.time(seconds(entry.path("expirations"), name)).orElse(ExpiringTags.FOREVER));
        }
        long lastUsed = seconds(entry, "last_used_at");
        return imported.entry(
                entry.path("short_id").asText(),
                entry.path("path").asText(),
                new ExpiringTags(ends),
                seconds(entry, "created_at"),
                entry.path("rank").asDouble(rankOf(lastUsed)),
                lastUsed);
    }

    private static long seconds(JsonNode holder, String field) {
        JsonNode value = holder.path(field);
        if (holder.hasNonNull(field) && !(value.isNumber() && value.canConvertToLong())) {
            throw new ImportedPaths.BadEntry("the time of '" + field + "' is not a number of seconds");
        }
        return value.asLong();
    }
}

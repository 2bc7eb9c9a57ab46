package dev.strayd.paths.transfer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.formats.YamlFormat;
import dev.strayd.paths.ExpiringTags;
import dev.strayd.paths.PathRow;
import dev.strayd.paths.TrashTable.TrashedRow;
import dev.strayd.paths.transfer.ImportedPaths.BadEntryException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads and writes doma's export format. strayd's export adds the id, the times and the rank to each entry. */
final class DomaExport {
    private static final int VERSION = 2;

    private DomaExport() {}

    static ObjectNode write(List<PathRow> rows, Instant now) {
        ObjectNode top = JsonValues.object().put("version", VERSION).put("generated_at", now.getEpochSecond());
        ArrayNode entries = top.putArray("entries");
        for (PathRow row : rows) {
            ObjectNode entry = entries.addObject().put("path", row.path().toString());
            entry.put("basename", row.basename())
                    .set("tags", JsonValues.strings(row.tags().names()));
            Map<String, Instant> expiries = row.tags().temporary();
            expiries.forEach(
                    (tag, end) -> entry.withObjectProperty("expirations").put(tag, end.getEpochSecond()));
            entry.put("short_id", row.shortId()).put("created_at", row.created().getEpochSecond());
            row.frecency().lastUsed().ifPresent(time -> entry.put("last_used_at", time.getEpochSecond()));
            entry.put("rank", row.frecency().rank());
        }
        return top;
    }

    static void read(Path file, String text, ImportedPaths imported) {
        JsonNode top;
        try {
            String start = text.stripLeading();
            boolean json = start.startsWith("{")
                    || start.startsWith("[")
                    || file.toString().endsWith(".json");
            top = json ? ConfigFormat.json().parse(text) : YamlFormat.parseAnyLength(text);
        } catch (SyntaxException e) {
            throw ImportedPaths.unreadable(file, "line " + e.line() + ": " + e.getMessage());
        }
        JsonNode entries = top.path("entries");
        if (!top.path("version").isIntegralNumber() || !entries.isArray()) {
            throw ImportedPaths.unreadable(file, "it is not an export, which has a 'version' and a list of 'entries'");
        }
        if (top.path("version").asDouble() > VERSION) {
            throw ImportedPaths.tooNew(file, top.path("version"), VERSION);
        }
        // Truncated YAML still parses, so detect it by a missing final line break and an incomplete last entry.
        boolean endsAbruptly = !text.endsWith("\n") && !text.stripTrailing().endsWith("}");
        JsonNode last = entries.path(entries.size() - 1);
        boolean incomplete =
                !last.has("tags") || last.has("rank") != entries.path(0).has("rank");
        if (endsAbruptly && top.has("generated_at") && !entries.isEmpty() && incomplete) {
            throw ImportedPaths.unreadable(file, "it is cut off in entry " + entries.size());
        }
        for (int index = 0; index < entries.size(); index++) {
            JsonNode entry = entries.path(index);
            imported.addPath("entry " + (index + 1), () -> toRow(entry, imported));
        }
    }

    /** Reads doma's {@code trash.jsonl}, which has one removed path on each line. */
    static void readTrash(String text, ImportedPaths imported) {
        ImportedPaths.forEachLine(
                text, (line, number) -> imported.addTrash(number, () -> toTrashedRow(line, imported)));
    }

    /** Returns a rank for a path from doma, which counts no visits. One visit per used path keeps doma's order. */
    static double rankOf(long lastUsed) {
        return lastUsed > 0 ? 1 : 0;
    }

    private static TrashedRow toTrashedRow(String line, ImportedPaths imported) {
        try {
            JsonNode entry = ConfigFormat.json().parse(line);
            Instant deleted = ImportedPaths.time(seconds(entry, "deleted_at"))
                    .orElseThrow(() -> new BadEntryException("it has no 'deleted_at'"));
            return new TrashedRow(toRow(entry, imported), deleted, 0);
        } catch (SyntaxException e) {
            throw new BadEntryException(String.valueOf(e.getMessage()));
        }
    }

    private static PathRow toRow(JsonNode entry, ImportedPaths imported) {
        if (!entry.path("path").isTextual()) {
            throw new BadEntryException("it has no 'path'");
        }
        var expiries = new TreeMap<String, Instant>();
        for (JsonNode tag : JsonValues.items(entry.path("tags"))) {
            String name = tag.isNull() ? "" : tag.asText().strip();
            long expiry = seconds(entry.path("expirations"), name);
            expiries.put(name, ImportedPaths.time(expiry).orElse(ExpiringTags.FOREVER));
        }
        long lastUsed = seconds(entry, "last_used_at");
        String id = entry.path("short_id").asText();
        double rank = entry.path("rank").asDouble(rankOf(lastUsed));
        return imported.toRow(id, entry.path("path").asText(), expiries, seconds(entry, "created_at"), rank, lastUsed);
    }

    private static long seconds(JsonNode object, String field) {
        JsonNode value = object.path(field);
        if (object.hasNonNull(field) && !(value.isNumber() && value.canConvertToLong())) {
            throw new BadEntryException("the time of '" + field + "' is not a number of seconds");
        }
        return value.asLong();
    }
}

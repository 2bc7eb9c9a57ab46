package dev.strayd.cli.mcp;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.List;

/** Shortens the lists inside a reply, which the API does not page, since each entry costs the agent tokens. */
final class ReplyLists {
    private ReplyLists() {}

    /** Ends each list that has one of the names at {@code limit} entries, and counts the rest in {@code NAME_left_out}. */
    static String shorten(String json, List<String> names, int limit) {
        if (names.isEmpty()) {
            return json;
        }
        try {
            JsonNode reply = new ObjectMapper().readTree(json);
            shorten(reply, names, limit);
            return reply.toString();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void shorten(JsonNode reply, List<String> names, int limit) {
        for (String name : names) {
            if (reply instanceof ObjectNode holder
                    && reply.get(name) instanceof ArrayNode list
                    && list.size() > limit) {
                holder.put(name + "_left_out", list.size() - limit);
                holder.putArray(name).addAll(list.valueStream().limit(limit).toList());
            }
        }
        reply.forEach(child -> shorten(child, names, limit));
    }
}

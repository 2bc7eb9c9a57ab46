package dev.strayd.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/** A reply of the API, both as the JSON text that {@code --json} prints and as a parsed value. */
public record Reply<T>(String json, T value) {
    /** Returns a reply for a value that the command line assembled itself from the API's records. */
    public static <T> Reply<T> of(T value) {
        return new Reply<>(new String(new RecordJson().write(value), UTF_8), value);
    }

    /** Combines several replies into one reply that lists their values. */
    public static <T> Reply<List<T>> ofAll(List<Reply<T>> replies) {
        String json = replies.stream().map(Reply::json).collect(joining(",", "[", "]"));
        return new Reply<>(json, replies.stream().map(Reply::value).toList());
    }

    /** Concatenates several list replies into one. */
    public static <T> Reply<List<T>> joined(List<Reply<List<T>>> replies) {
        String json = replies.stream()
                .filter(reply -> !reply.value().isEmpty())
                .map(reply -> reply.json().substring(1, reply.json().length() - 1))
                .collect(joining(",", "[", "]"));
        return new Reply<>(
                json, replies.stream().flatMap(reply -> reply.value().stream()).toList());
    }

    /** Returns a reply for a text that needs no daemon. Its JSON is an object with the one given field. */
    public static Reply<String> ofText(String field, String text) {
        return new Reply<>(of(Map.of(field, text)).json(), text);
    }
}

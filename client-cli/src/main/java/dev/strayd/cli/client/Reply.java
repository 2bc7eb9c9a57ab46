package dev.strayd.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/** An answer, both as the daemon sent it, for {@code --json}, and as a value. */
public record Reply<T>(String json, T value) {
    /** For what the command line has put together from the contract's records. */
    public static <T> Reply<T> of(T value) {
        return new Reply<>(new String(new RecordJson().write(value), UTF_8), value);
    }

    /** Several answers as one list. */
    public static <T> Reply<List<T>> ofAll(List<Reply<T>> replies) {
        String json = replies.stream().map(Reply::json).collect(joining(",", "[", "]"));
        return new Reply<>(json, replies.stream().map(Reply::value).toList());
    }

    /** Several lists as one. */
    public static <T> Reply<List<T>> joined(List<Reply<List<T>>> replies) {
        String json = replies.stream()
                .filter(reply -> !reply.value().isEmpty())
                .map(reply -> reply.json().substring(1, reply.json().length() - 1))
                .collect(joining(",", "[", "]"));
        return new Reply<>(
                json, replies.stream().flatMap(reply -> reply.value().stream()).toList());
    }

    /** What the command line knows without asking, in the same form. */
    public static Reply<String> ofText(String field, String text) {
        return new Reply<>(of(Map.of(field, text)).json(), text);
    }
}

package dev.strayd.cli.client;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;

/** An answer, both as the daemon sent it, for {@code --json}, and as a value. */
public record Reply<T>(String json, T value) {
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
        String quoted = new String(JsonStringEncoder.getInstance().quoteAsString(text));
        return new Reply<>("{\"" + field + "\":\"" + quoted + "\"}", text);
    }
}

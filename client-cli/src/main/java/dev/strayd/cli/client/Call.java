package dev.strayd.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Names;
import java.net.URLEncoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request to the daemon's API. {@code target} is the route with its query string. */
public record Call(String method, String target, @Nullable Record body, List<String> headers) {
    public static Call get(String route) {
        return new Call("GET", route, null, List.of());
    }

    public static Call post(String route) {
        return new Call("POST", route, null, List.of());
    }

    public static Call post(String route, Record body) {
        return new Call("POST", route, body, List.of());
    }

    public static Call patch(String route, Record body) {
        return new Call("PATCH", route, body, List.of());
    }

    public static Call delete(String route) {
        return new Call("DELETE", route, null, List.of());
    }

    /** Returns this call with one more query parameter, or unchanged if the value is null. */
    public Call with(String name, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        String text = URLEncoder.encode(
                        value instanceof Enum<?> constant ? Names.of(constant) : value.toString(), UTF_8)
                .replace("+", "%20");
        return new Call(method, target + (target.contains("?") ? "&" : "?") + name + "=" + text, body, headers);
    }

    public Call withEach(String name, List<String> values) {
        Call call = this;
        for (String value : values) {
            call = call.with(name, value);
        }
        return call;
    }

    public Call resumingAfter(long eventId) {
        return new Call(method, target, body, List.of("Last-Event-ID: " + eventId));
    }
}

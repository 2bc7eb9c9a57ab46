package dev.strayd.api;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Declares a route together with the query parameters that it takes. */
public final class Router {
    /** What a part of the API implements. */
    public interface Routes {
        void declare(Router router);
    }

    interface Action {
        void answer(Request request) throws IOException, InterruptedException;
    }

    record Route(String method, String path, List<String> parameters) {}

    private final RoutesConfig javalin;
    private final Json json;
    private final List<Route> declared = new ArrayList<>();

    Router(RoutesConfig javalin, Json json) {
        this.javalin = javalin;
        this.json = json;
    }

    void get(String path, Action action, String... parameters) {
        add(HandlerType.GET, path, action, List.of(parameters));
    }

    /** A GET that takes {@code limit} and {@code offset} too. */
    void list(String path, Action action, String... filters) {
        add(
                HandlerType.GET,
                path,
                action,
                Stream.concat(Stream.of(filters), Stream.of("limit", "offset")).toList());
    }

    void post(String path, Action action, String... parameters) {
        add(HandlerType.POST, path, action, List.of(parameters));
    }

    void patch(String path, Action action) {
        add(HandlerType.PATCH, path, action, List.of());
    }

    void delete(String path, Action action, String... parameters) {
        add(HandlerType.DELETE, path, action, List.of(parameters));
    }

    List<Route> declared() {
        return List.copyOf(declared);
    }

    private void add(HandlerType method, String path, Action action, List<String> parameters) {
        declared.add(new Route(method.name(), path, parameters));
        javalin.addHttpHandler(method, path, context -> {
            var request = new Request(context, json);
            request.requireOnly(parameters);
            action.answer(request);
        });
    }
}

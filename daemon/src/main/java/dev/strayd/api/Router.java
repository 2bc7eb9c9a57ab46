package dev.strayd.api;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Registers routes with the HTTP server, each with the query parameters that it accepts. */
public final class Router {
    /** A group of routes, which registers itself with the router when the server starts. */
    public interface Routes {
        void declare(Router router);
    }

    /** Answers a request with a value, which is sent as JSON. */
    public interface Handler<T> {
        T answer(ApiRequest request) throws IOException;
    }

    /** Answers a request by writing the reply itself. */
    public interface RawHandler {
        void answer(ApiRequest request) throws IOException, InterruptedException;
    }

    record Route(String method, String path, List<String> parameters) {}

    private final RoutesConfig javalin;
    private final ApiJson json;
    private final List<Route> declared = new ArrayList<>();

    Router(RoutesConfig javalin, ApiJson json) {
        this.javalin = javalin;
        this.json = json;
    }

    public void get(String path, Handler<?> handler, String... parameters) {
        addJson(HandlerType.GET, path, handler, parameters);
    }

    /** Declares a GET whose handler returns a whole list, of which {@code limit} and {@code offset} choose a page. */
    public void list(String path, Handler<List<?>> handler, String... filters) {
        page(path, request -> request.page().of(handler.answer(request)), filters);
    }

    /** Declares a GET of a list whose handler applies {@code limit} and {@code offset} itself, as in SQL. */
    public void page(String path, Handler<List<?>> handler, String... filters) {
        Stream<String> parameters = Stream.concat(Stream.of(filters), Stream.of("limit", "offset"));
        get(path, handler, parameters.toArray(String[]::new));
    }

    /** Declares a GET whose reply is not JSON. */
    public void raw(String path, RawHandler handler, String... parameters) {
        add(HandlerType.GET, path, handler, List.of(parameters));
    }

    public void post(String path, Handler<?> handler, String... parameters) {
        addJson(HandlerType.POST, path, handler, parameters);
    }

    public void patch(String path, Handler<?> handler) {
        addJson(HandlerType.PATCH, path, handler);
    }

    public void delete(String path, Handler<?> handler, String... parameters) {
        addJson(HandlerType.DELETE, path, handler, parameters);
    }

    List<Route> declared() {
        return List.copyOf(declared);
    }

    private void addJson(HandlerType method, String path, Handler<?> handler, String... parameters) {
        add(method, path, request -> request.reply(handler.answer(request)), List.of(parameters));
    }

    private void add(HandlerType method, String path, RawHandler handler, List<String> parameters) {
        declared.add(new Route(method.name(), path, parameters));
        javalin.addHttpHandler(method, path, context -> {
            var request = new ApiRequest(context, json);
            request.requireOnly(parameters);
            handler.answer(request);
        });
    }
}

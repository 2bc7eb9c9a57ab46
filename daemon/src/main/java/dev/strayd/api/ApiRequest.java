package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.TagPattern;
import dev.strayd.store.Page;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One HTTP request, with strict readers for its body and parameters. Bad input throws a problem for the caller. */
public record ApiRequest(Context context, ApiJson json) {
    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final int MAX_PATH_CHARS = 4096;
    private static final Set<String> REPEATABLE = Set.of("tag", "workspace", "word", "env", "off", "enable", "disable");

    public <T extends Record> T body(Class<T> type) throws IOException {
        boolean tooLarge = context.req().getContentLengthLong() > MAX_BODY_BYTES;
        byte[] body = tooLarge ? new byte[0] : context.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
        if (tooLarge || body.length > MAX_BODY_BYTES) {
            throw ProblemException.of(
                    413, "Content Too Large", "too_large", "the body is over the limit of 1 MiB", "Send less.");
        }
        return json.read(body, type);
    }

    public long id() {
        String id = context.pathParam("id");
        if (!id.matches("\\d{1,18}")) {
            throw ProblemException.badInput("bad_id", "'" + id + "' is not an id", "An id is a whole number.");
        }
        return Long.parseLong(id);
    }

    public String segment(String name) {
        return context.pathParam(name);
    }

    /** Returns every value of a query parameter that may be repeated. */
    public List<String> all(String name) {
        return context.queryParams(name);
    }

    /** Returns the {@code tag} parameters. A plus is not decoded as a space, so that {@code ?tag=c++} works. */
    public List<TagPattern> tags() {
        List<String> values = Stream.of(
                        requireNonNullElse(context.queryString(), "").split("&", -1))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> decode(pair[0]).equals("tag"))
                .map(pair -> pair.length == 1 ? "" : decode(pair[1]))
                .toList();
        return TagSyntax.patterns(values);
    }

    public Optional<Path> path(String name) {
        return query(name).map(ApiRequest::absolute);
    }

    public String required(String name) {
        return query(name).orElseThrow(() -> badQuery(name, "given"));
    }

    public Path requiredPath(String name) {
        return path(name).orElseThrow(() -> badQuery(name, "an absolute path"));
    }

    /** Returns the folder that a query parameter limits a listing to, or {@code /} if the parameter is absent. */
    public Path under(String name) {
        return path(name).orElse(Path.of("/"));
    }

    public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        List<String> choices = Stream.of(type.getEnumConstants()).map(Names::of).toList();
        return query(name).map(value -> {
            if (!choices.contains(value)) {
                throw badQuery(name, "one of " + String.join(", ", choices));
            }
            return Names.parse(type, value);
        });
    }

    public boolean flag(String name) {
        return switch (query(name).orElse("false")) {
            case "true" -> true;
            case "false" -> false;
            default -> throw badQuery(name, "true or false");
        };
    }

    public Page page() {
        return new Page(count("limit").orElse(Page.ALL.limit()), count("offset").orElse(0));
    }

    /** Makes the reply's status 201, and returns the value for the route to answer with. */
    public Object created(Object value) {
        context.status(HttpStatus.CREATED);
        return value;
    }

    void reply(Object value) throws IOException {
        // Buffer the body, since Jetty would switch to a chunked reply when Jackson flushes.
        var body = new ByteArrayOutputStream();
        json.write(body, value);
        body.write('\n');
        context.contentType("application/json").result(body.toByteArray());
    }

    /** Refuses unknown or wrongly repeated parameters, since ignoring a mistyped filter gives a misleading answer. */
    void requireOnly(List<String> parameters) {
        context.queryParamMap().forEach((name, values) -> {
            if (!parameters.contains(name)) {
                throw ProblemException.badInput(
                        "bad_query", "unknown parameter '" + name + "'", suggestion(name, parameters));
            }
            if (values.isEmpty() || (values.size() > 1 && !REPEATABLE.contains(name))) {
                throw badQuery(name, "given once, and percent-encoded");
            }
        });
    }

    static String suggestion(String typed, List<String> known) {
        return Spelling.nearest(typed, known)
                .map(name -> "Did you mean '" + name + "'?")
                .orElse("This route takes none.");
    }

    public static Path absolute(String text) {
        if (text.length() > MAX_PATH_CHARS) {
            throw ProblemException.badInput(
                    "bad_path", "a path is over the limit of " + MAX_PATH_CHARS + " characters", "Check it.");
        }
        if (!text.startsWith("/")) {
            String remedy = "The daemon does not share your directory, and does not expand ~. Give the path from /.";
            throw ProblemException.badInput("relative_path", "'" + text + "' is not an absolute path", remedy);
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw ProblemException.badInput("bad_path", "not a usable path: " + e.getReason(), "Check it.");
        }
    }

    /** Returns a query parameter's value. An empty value, as in {@code ?root=&kind=}, counts as absent. */
    public Optional<String> query(String name) {
        return Optional.ofNullable(context.queryParam(name)).filter(value -> !value.isEmpty());
    }

    public Optional<Integer> count(String name) {
        return query(name).map(value -> {
            if (!value.matches("\\d{1,9}")) {
                throw badQuery(name, "a whole number from 0 to 999999999");
            }
            return Integer.valueOf(value);
        });
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw badQuery("tag", "percent-encoded");
        }
    }

    private static ProblemException badQuery(String name, String expected) {
        return ProblemException.badInput(
                "bad_query", "the parameter '" + name + "' must be " + expected, "Correct it.");
    }
}

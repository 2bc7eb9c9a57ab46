package dev.strayd;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strayd.agents.KnownAgents;
import dev.strayd.engine.Engine;
import dev.strayd.spec.Places;
import dev.strayd.watch.Watcher;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;

/** The real daemon in this JVM, with a home of its own, called over TCP with its token. */
public final class TestDaemon implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Home home;
    private final Map<String, String> environment;
    private final AtomicReference<Duration> ahead = new AtomicReference<>(Duration.ZERO);
    private final Clock clock = ((InstantSource) () -> Instant.now().plus(ahead.get())).withZone(ZoneOffset.UTC);
    private Supplier<Watcher> watcher = Watcher::forThisSystem;
    private Engine engine = KnownAgents.engine();
    private StateFolder state;
    private Daemon daemon;

    public TestDaemon(Home home) {
        this.home = home;
        this.environment = new HashMap<>(Map.of(
                "HOME",
                home.top().toString(),
                "STRAYD_HOME",
                home.path(".strayd").toString(),
                "STRAYD_PORT",
                "0"));
    }

    public TestDaemon with(Supplier<Watcher> other) {
        watcher = other;
        return this;
    }

    public TestDaemon with(Engine other) {
        engine = other;
        return this;
    }

    public TestDaemon with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    public TestDaemon start() {
        state = Home.io(() -> new StateFolder(places()));
        daemon = Home.io(() -> new Daemon(engine, state, environment, clock, watcher));
        return this;
    }

    @Override
    public void close() throws IOException {
        if (daemon != null) {
            daemon.close();
        }
        if (state != null) {
            state.close();
        }
        daemon = null;
        state = null;
    }

    public void restart() throws IOException {
        close();
        start();
    }

    /** Puts the daemon's clock forward. */
    public void pass(Duration time) {
        ahead.updateAndGet(time::plus);
    }

    public Instant now() {
        return clock.instant();
    }

    public Daemon daemon() {
        return daemon;
    }

    public Places places() {
        return Places.from(environment);
    }

    public int port() {
        return Home.io(() -> JSON.readTree(places().endpoint().toFile()))
                .get("port")
                .asInt();
    }

    public String token() {
        return Home.io(() -> Files.readString(places().token())).strip();
    }

    public void configure(String yaml) {
        home.saveByRename(".strayd/config.yml", yaml);
        settle();
    }

    public RequestSpecification anonymous() {
        return RestAssured.given().baseUri("http://127.0.0.1").port(port()).filter(new ContractFilter());
    }

    public RequestSpecification request() {
        return anonymous().header("Authorization", "Bearer " + token());
    }

    /** Sends a request with a JSON body, in which paths are written as strings. */
    public Response send(String method, String route, Map<String, ?> body) {
        var plain = new HashMap<String, Object>();
        body.forEach((name, value) -> plain.put(
                name,
                value instanceof List<?> items
                        ? items.stream().map(String::valueOf).toList()
                        : value instanceof Path ? value.toString() : value));
        return request()
                .contentType("application/json")
                .body(JSON.valueToTree(plain).toString())
                .request(method, route);
    }

    public JsonNode get(String route) {
        return ok(request().get(route));
    }

    public JsonNode get(String route, String parameter, Object value) {
        return ok(request().queryParam(parameter, value.toString()).get(route));
    }

    public JsonNode post(String route) {
        return ok(request().noContentType().post(route));
    }

    public JsonNode post(String route, Map<String, ?> body) {
        return ok(send("POST", route, body));
    }

    public JsonNode delete(String route) {
        return ok(request().delete(route));
    }

    public void settle() {
        post("/settle");
    }

    /** Adds a root and waits for its scan. Returns its id. */
    public long watch(String folder) {
        long id = post("/roots", Map.of("path", home.folder(folder))).get("id").asLong();
        settle();
        return id;
    }

    public JsonNode mirror(String source, String target) {
        home.folder(home.path(target).getParent().toString());
        return post("/mirrors", Map.of("source", home.path(source), "target", home.path(target)));
    }

    /** Registers a folder as a path with these tags, creating the folder if it is missing. */
    public JsonNode register(String folder, String... tags) {
        return post("/paths", Map.of("path", home.folder(folder), "tags", List.of(tags)));
    }

    /** Settles, and returns the mirror that writes this target. */
    public JsonNode mirrorTo(String target) {
        settle();
        return get("/mirrors", "path", home.path(target)).get(0);
    }

    public String stateOf(String target) {
        return mirrorTo(target).get("state").asText();
    }

    /** Settles, and returns the indexed files relative to the home folder. */
    public List<String> files() {
        settle();
        return paths(get("/files"));
    }

    /** Settles, and returns each warning as its kind, a space, and its path relative to the home folder. */
    public List<String> warnings() {
        settle();
        return each(get("/warnings"), warning -> warning.get("kind").asText() + " " + relative(warning));
    }

    /** Returns an agent's context in a folder of the home folder. */
    public JsonNode context(String agent, String folder) {
        return get("/context?agent=" + agent, "dir", home.path(folder));
    }

    /** Returns each skipped entry of a context as its path relative to the home folder, a space, and its cause. */
    public List<String> skippedIn(JsonNode context) {
        return each(
                context.get("skipped"),
                entry -> relative(entry) + " " + entry.get("cause").asText());
    }

    public List<String> paths(JsonNode list) {
        return each(list, this::relative);
    }

    public static List<String> each(JsonNode list, Function<JsonNode, String> show) {
        return list.valueStream().map(show).toList();
    }

    public static JsonNode ok(Response response) {
        assertThat(response.statusCode()).as(response.asString()).isBetween(200, 201);
        return parse(response.asString());
    }

    /** Asserts that a reply is a problem with this status and code, and returns its detail and remedy. */
    public static String refused(Response response, int status, String code) {
        JsonNode problem = parse(response.asString());
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        assertThat(problem.get("code").asText()).as(response.asString()).isEqualTo(code);
        return problem.get("detail").asText() + "\n" + problem.get("remedy").asText();
    }

    public static JsonNode parse(String json) {
        return Home.io(() -> JSON.readTree(json));
    }

    private String relative(JsonNode entry) {
        return home.top().relativize(Path.of(entry.get("path").asText())).toString();
    }
}

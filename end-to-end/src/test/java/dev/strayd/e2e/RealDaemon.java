package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A daemon in a process of its own, which a test calls over TCP and can kill. */
final class RealDaemon implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record JsonResponse(int status, JsonNode body) {}

    final Path home;
    private Process process;
    private String port;
    private String token;

    RealDaemon(Path home) throws IOException {
        this.home = Files.createDirectories(home);
        Files.createDirectories(home.resolve("state"));
    }

    void start() throws IOException {
        var builder = new ProcessBuilder(CliFixture.STRAYD)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH",
                        System.getenv("PATH"),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "HOME",
                        home.toString(),
                        "STRAYD_HOME",
                        home.resolve("state").toString(),
                        "STRAYD_PORT",
                        "0"));
        process = builder.start();
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> {
                    JsonNode endpoint =
                            JSON.readTree(home.resolve("state/endpoint.json").toFile());
                    port = endpoint.get("port").asText();
                    token = Files.readString(home.resolve("state/token")).strip();
                    return endpoint.get("pid").asLong() == process.pid()
                            && attempt("GET", "/health", null).status() == 200;
                });
    }

    /** Kills the daemon with SIGKILL. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    JsonNode get(String route) {
        return ok(attempt("GET", route, null));
    }

    JsonNode post(String route, Map<String, ?> body) {
        return ok(attempt("POST", route, body));
    }

    void settle() {
        post("/settle", Map.of());
    }

    JsonResponse attempt(String method, String route, Map<String, ?> body) {
        return begin(method, route, body).join();
    }

    /** Returns a reply that is not JSON, or nothing if the request was refused. */
    Optional<String> text(String route) {
        HttpResponse<String> reply = send("GET", route, null).join();
        return reply.statusCode() == 200 ? Optional.of(reply.body()) : Optional.empty();
    }

    private CompletableFuture<HttpResponse<String>> send(String method, String route, Map<String, ?> body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + route))
                .header("Authorization", "Bearer " + token)
                .timeout(Duration.ofMinutes(2))
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(
                                        JSON.valueToTree(body).toString()))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString());
    }

    CompletableFuture<JsonResponse> begin(String method, String route, Map<String, ?> body) {
        return send(method, route, body).thenApply(reply -> {
            try {
                return new JsonResponse(reply.statusCode(), JSON.readTree(reply.body()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static JsonNode ok(JsonResponse answer) {
        assertThat(answer.status()).as(answer.body().toString()).isBetween(200, 201);
        return answer.body();
    }
}

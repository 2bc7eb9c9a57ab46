package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.CorruptionCheck;
import dev.strayd.store.Database;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into an RFC 9457 reply. */
final class ErrorMapper {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorMapper.class);
    private static final String MEDIA_TYPE = "application/problem+json";
    private static final String SEE_CONTRACT = "GET /openapi.yaml lists the routes.";

    private final ApiJson json;

    ErrorMapper(ApiJson json) {
        this.json = json;
    }

    void declare(RoutesConfig routes) {
        routes.exception(ProblemException.class, this::reply);
        routes.exception(HttpResponseException.class, (refusal, context) -> reply(unrouted(refusal, context), context));
        routes.exception(Exception.class, (fault, context) -> reply(unexpected(fault, context), context));
    }

    /** Sends a problem reply for malformed HTTP, which Jetty refuses before any route sees the request. */
    boolean replyToMalformed(org.eclipse.jetty.server.Request unused, Response response, Callback done) {
        String title = HttpStatus.forStatus(response.getStatus()).getMessage();
        String detail = "the request is not acceptable HTTP";
        var failure = ProblemException.of(response.getStatus(), title, "bad_http", detail, SEE_CONTRACT);
        response.getHeaders().put("Content-Type", MEDIA_TYPE);
        response.write(true, UTF_8.encode(json.text(failure.problem()) + "\n"), done);
        return true;
    }

    private void reply(ProblemException failure, Context context) {
        Problem problem = failure.problem();
        context.status(problem.status()).contentType(MEDIA_TYPE).result((json.text(problem) + "\n").getBytes(UTF_8));
    }

    private static ProblemException unrouted(HttpResponseException refusal, Context context) {
        String title = HttpStatus.forStatus(refusal.getStatus()).getMessage();
        String detail = "there is no route " + context.method() + " " + context.path();
        return ProblemException.of(refusal.getStatus(), title, "no_such_route", detail, SEE_CONTRACT);
    }

    private static ProblemException unexpected(Exception fault, Context context) {
        LOG.error("{} {} failed", context.method(), context.endpoint().path, fault);
        if (fault instanceof JdbiException database) {
            String remedy = CorruptionCheck.isCauseOf(fault)
                    ? "Run `strayctl daemon restart`, which saves what can be saved."
                    : "Run `strayctl doctor`.";
            return ProblemException.failed(
                    "database_error", "the database failed: " + Database.reason(database), remedy);
        }
        return ProblemException.failed("internal_error", "strayd failed: " + fault, "strayd.log has the details.");
    }
}

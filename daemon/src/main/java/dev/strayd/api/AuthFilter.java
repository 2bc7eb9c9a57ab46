package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.dashboard.DashboardSessions;
import dev.strayd.spec.ProblemException;
import io.javalin.http.Context;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Admits only the daemon's user. The Unix socket is protected by its folder's mode. TCP is open to every local account
 * and every page in the browser, so a TCP request needs a dashboard session or the token, which no route hands out.
 */
final class AuthFilter {
    private static final String LOOPBACK = "(?i)(localhost|127\\.0\\.0\\.1|\\[::1])";
    private static final Pattern HOST = Pattern.compile(LOOPBACK + "(:\\d{1,5})?");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");

    private final String token;
    private final Path tokenFile;
    private final DashboardSessions sessions;

    AuthFilter(String token, Path tokenFile, DashboardSessions sessions) {
        this.token = token;
        this.tokenFile = tokenFile;
        this.sessions = sessions;
    }

    /** Refuses a foreign Host, an Origin other than the daemon's own {@code port}, and TCP without credentials. */
    void authenticate(Context context, boolean overSocket, int port) {
        String host = requireNonNullElse(context.header("Host"), "");
        if (!HOST.matcher(host).matches()) {
            String remedy = "Use http://localhost or http://127.0.0.1.";
            throw forbidden("foreign_host", "the Host header is not a loopback name", remedy);
        }
        String origin = context.header("Origin");
        if (origin != null && !origin.matches("http://" + LOOPBACK + ":" + port)) {
            String detail = "requests from a web page of another origin are refused";
            throw forbidden("foreign_origin", detail, "Call the API from a program.");
        }
        String route = context.method().name() + " " + context.path();
        if (!overSocket && !DashboardRoutes.OPEN.matcher(route).matches()) {
            requireToken(context);
        }
    }

    private static ProblemException forbidden(String code, String detail, String remedy) {
        return ProblemException.of(403, "Forbidden", code, detail, remedy);
    }

    private void requireToken(Context context) {
        Matcher bearer = BEARER.matcher(requireNonNullElse(context.header("Authorization"), ""));
        boolean given = bearer.matches();
        if (given && isValid(bearer.group(1))) {
            return;
        }
        context.header("WWW-Authenticate", "Bearer realm=\"strayd\", nonce=\"" + sessions.nonce() + "\"");
        String detail = given
                ? "that token is wrong; each start of the daemon makes a new one"
                : "a request over TCP needs the token";
        String remedy = "Send \"Authorization: Bearer $(strayctl token)\". The token is in " + tokenFile
                + ". The Unix socket needs none. For the dashboard, run `strayctl open`.";
        throw ProblemException.of(401, "Unauthorized", "unauthorized", detail, remedy);
    }

    private boolean isValid(String bearer) {
        return MessageDigest.isEqual(bearer.getBytes(UTF_8), token.getBytes(UTF_8)) || sessions.isValid(bearer);
    }
}

package dev.strayd.api;

import dev.strayd.dashboard.DashboardSessions;
import dev.strayd.spec.Dashboard;
import dev.strayd.spec.ProblemException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;

/** Serves the dashboard's static files, and the routes by which a browser gets a session. */
final class DashboardRoutes implements Router.Routes {
    private static final String FILE = "[a-z-]+\\.(html|css|js|svg)";

    /** Matches the requests that need no token: signing in, and the static files, which hold no user data. */
    static final Pattern OPEN = Pattern.compile("GET /ui(/|/" + FILE + ")?|POST /dashboard/sessions");

    private static final String LIT = "/META-INF/resources/webjars/lit-html/3.3.2/lit-html.js";
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types lit-html preview";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private final DashboardSessions sessions;

    DashboardRoutes(DashboardSessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void declare(Router router) {
        router.raw("/ui", request -> serve(request, "index.html"));
        router.raw("/ui/{file}", request -> serve(request, request.segment("file")));
        router.post("/dashboard/links", request -> request.created(sessions.link()));
        router.post(
                "/dashboard/sessions",
                request -> request.created(sessions.redeem(request.body(Dashboard.Ticket.class))));
        router.delete("/dashboard/sessions", request -> sessions.endAll());
    }

    private static void serve(ApiRequest request, String name) {
        InputStream file = name.matches(FILE)
                ? DashboardSessions.class.getResourceAsStream(name.equals("lit-html.js") ? LIT : name)
                : null;
        if (file == null) {
            throw ProblemException.notFound("not_found", "the dashboard has no such file", "Run `strayctl open`.");
        }
        request.context()
                .header("Content-Security-Policy", POLICY)
                .header("Referrer-Policy", "no-referrer")
                .header("Cross-Origin-Opener-Policy", "same-origin")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .contentType(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8")
                .result(file);
    }
}

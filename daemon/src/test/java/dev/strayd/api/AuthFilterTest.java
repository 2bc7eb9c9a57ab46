package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks which requests the API admits. */
class AuthFilterTest extends Scenario {
    @Test
    void everyRouteButTheDashboardsDoorNeedsTheTokenOverTcp() throws IOException {
        var open = new ArrayList<String>();
        for (Router.Route route : strayd.daemon().server().routes()) {
            String line = route.method() + " "
                    + route.path().replace("{file}", "app.js").replaceAll("\\{\\w+}", "1");
            if (!overTcp(line, "Host: localhost").startsWith("HTTP/1.1 401")) {
                open.add(line);
            }
        }

        assertThat(open).containsExactly("GET /ui", "GET /ui/app.js", "POST /dashboard/sessions");
    }

    @Test
    void theDashboardsFolderLeadsNowhereElse() throws IOException {
        for (String path : List.of(
                "/ui/../status",
                "/ui/%2e%2e/status",
                "/ui/..%2fstatus",
                "/ui/Sessions.class",
                "/ui/app.js/../../status",
                "/ui/..;/status")) {
            assertThat(overTcp("GET " + path, "Host: localhost")).as(path).matches("(?s)HTTP/1.1 40[01] .*");
        }
        assertThat(overTcp("GET /ui/Sessions.class", "Host: localhost", bearer()))
                .startsWith("HTTP/1.1 404");
        assertThat(overTcp("GET /ui/", "Host: rebound.example")).startsWith("HTTP/1.1 403");
    }

    @Test
    void theRefusalSaysHowToGetTheTokenWithoutGivingIt() {
        var reply = strayd.anonymous().get("/status");

        assertThat(TestDaemon.refused(reply, 401, "unauthorized"))
                .contains("strayctl token")
                .doesNotContain(strayd.token());
        assertThat(reply.header("WWW-Authenticate")).startsWith("Bearer");
    }

    @Test
    void theTokenIsNotTakenFromTheUrl() throws IOException {
        assertThat(overTcp("GET /status?token=" + strayd.token(), "Host: localhost"))
                .startsWith("HTTP/1.1 401");
    }

    @Test
    void theSocketNeedsNoToken() throws IOException {
        assertThat(exchange(UnixDomainSocketAddress.of(strayd.places().socket()), "GET /health", "Host: localhost"))
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void onlyLoopbackNamesAreAcceptedAsHost() throws IOException {
        for (String host : List.of("localhost", "LOCALHOST:80", "127.0.0.1:7717", "[::1]:7717")) {
            assertThat(overTcp("GET /health", "Host: " + host, bearer()))
                    .as(host)
                    .startsWith("HTTP/1.1 200");
        }
        for (String host :
                List.of("rebound.example", "localhost.example", "127.0.0.1.example:7717", "0.0.0.0", "127a0a0a1")) {
            assertThat(overTcp("GET /health", "Host: " + host, bearer()))
                    .as(host)
                    .startsWith("HTTP/1.1 403")
                    .contains("foreign_host");
        }
    }

    @Test
    void foreignOriginsAreRefusedEvenWithTheToken() throws IOException {
        String own = "http://localhost:" + strayd.port();
        assertThat(overTcp("GET /health", "Host: localhost", "Origin: " + own, bearer()))
                .startsWith("HTTP/1.1 200");
        for (String origin :
                List.of("https://page.example", "null", "http://localhost:1", "http://localhost", own + ".example")) {
            assertThat(overTcp("GET /health", "Host: localhost", "Origin: " + origin, bearer()))
                    .as(origin)
                    .startsWith("HTTP/1.1 403")
                    .doesNotContainIgnoringCase("access-control");
        }
    }

    @Test
    void whatIsNotARouteIsAProblemToo() throws IOException {
        assertThat(overTcp("GET /nothing", "Host: localhost", bearer()))
                .startsWith("HTTP/1.1 404")
                .contains("problem+json", "no route GET /nothing");
        assertThat(overTcp("GET /settle", "Host: localhost", bearer()))
                .startsWith("HTTP/1.1 405")
                .contains("problem+json");
        assertThat(overTcp("GET /%zz", "Host: localhost", bearer()))
                .startsWith("HTTP/1.1 400")
                .contains("problem+json");
    }

    @Test
    void aBodyOverTheLimitIsRefusedUnread() throws IOException {
        assertThat(overTcp(
                        "POST /roots",
                        "Host: localhost",
                        bearer(),
                        "Content-Length: 999999999",
                        "Expect: 100-continue"))
                .startsWith("HTTP/1.1 413")
                .contains("1 MiB");
    }

    private String bearer() {
        return "Authorization: Bearer " + strayd.token();
    }

    private String overTcp(String line, String... headers) throws IOException {
        return exchange(new InetSocketAddress(InetAddress.getLoopbackAddress(), strayd.port()), line, headers);
    }

    private static String exchange(SocketAddress address, String line, String... headers) throws IOException {
        try (SocketChannel channel = SocketChannel.open(address)) {
            channel.write(UTF_8.encode(
                    line + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n"));
            return new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
        }
    }
}

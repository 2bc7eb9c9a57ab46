package dev.strayd.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Home;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import io.restassured.response.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks how a browser gets and loses access to the dashboard. */
class DashboardSessionsTest extends Scenario {
    @Test
    void aLinkHoldsNoTokenAndWorksOnce() {
        String url = strayd.post("/dashboard/links").get("url").asText();
        String ticket = url.substring(url.indexOf('=') + 1);

        assertThat(url)
                .startsWith("http://127.0.0.1:" + strayd.port() + "/ui/#ticket=")
                .doesNotContain(strayd.token());
        assertThat(statusWith(ticket)).isEqualTo(401);
        assertThat(statusWith(bearerOf(TestDaemon.ok(redeem(ticket))))).isEqualTo(200);
        assertThat(TestDaemon.refused(redeem(ticket), 401, "bad_ticket")).contains("strayctl open");
    }

    @Test
    void aLinkAndASessionExpire() {
        String late = ticket();
        String bearer = bearerOf(TestDaemon.ok(redeem(ticket())));

        strayd.pass(Duration.ofMinutes(6));
        TestDaemon.refused(redeem(late), 401, "bad_ticket");
        assertThat(statusWith(bearer)).isEqualTo(200);
        strayd.pass(Duration.ofDays(30));
        assertThat(statusWith(bearer)).isEqualTo(401);
    }

    @Test
    void aSessionOutlastsARestartOnTheSamePortButWhatItSentDoesNot() throws IOException {
        JsonNode session = TestDaemon.ok(redeem(ticket()));
        String sent = bearerOf(session);
        int port = strayd.port();

        strayd.restart();

        assertThat(strayd.port()).isEqualTo(port);
        assertThat(statusWith(sent)).isEqualTo(401);
        assertThat(statusWith(
                        session.get("id").asText() + "." + session.get("secret").asText()))
                .isEqualTo(401);
        assertThat(statusWith(bearerOf(session))).isEqualTo(200);
    }

    @Test
    void revokingEndsSessionsAndLinks() {
        String bearer = bearerOf(TestDaemon.ok(redeem(ticket())));
        String unused = ticket();

        assertThat(strayd.delete("/dashboard/sessions").get("sessions").asInt()).isOne();

        assertThat(statusWith(bearer)).isEqualTo(401);
        TestDaemon.refused(redeem(unused), 401, "bad_ticket");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/ui", "/ui/app.js", "/ui/lit-html.js", "/ui/theme.css"})
    void theFilesComeUnderAStrictPolicy(String route) {
        Response reply = strayd.anonymous().noFilters().get(route);

        assertThat(reply.statusCode()).isEqualTo(200);
        assertThat(reply.header("Content-Security-Policy"))
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe", "http");
    }

    private String ticket() {
        return strayd.post("/dashboard/links").get("url").asText().replaceFirst(".*=", "");
    }

    private Response redeem(String ticket) {
        return strayd.anonymous()
                .contentType("application/json")
                .body("{\"ticket\": \"" + ticket + "\"}")
                .post("/dashboard/sessions");
    }

    private String bearerOf(JsonNode session) {
        String nonce =
                strayd.anonymous().get("/status").header("WWW-Authenticate").replaceFirst(".*nonce=\"(\\w+)\"", "$1");
        return Home.io(() -> {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(session.get("secret").asText().getBytes(UTF_8), "HmacSHA256"));
            return session.get("id").asText() + "." + HexFormat.of().formatHex(mac.doFinal(nonce.getBytes(UTF_8)));
        });
    }

    private int statusWith(String bearer) {
        return strayd.anonymous()
                .header("Authorization", "Bearer " + bearer)
                .get("/status")
                .statusCode();
    }
}

package dev.strayd.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Dashboard;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Database;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Authenticates browsers without the API token. A link's one-time ticket is traded for a secret that the page keeps.
 * The page sends only the secret's HMAC of a nonce, which changes at each start. A session thus outlasts a restart,
 * while a bearer sent to another holder of the port is void afterwards.
 */
public final class DashboardSessions {
    private static final Duration TICKET_LIFE = Duration.ofMinutes(5);
    private static final Duration SESSION_LIFE = Duration.ofDays(30);
    private static final Pattern BEARER = Pattern.compile("(\\w+)\\.(\\w+)");
    private static final String HMAC = "HmacSHA256";

    private final Database database;
    private final Clock clock;
    private final int port;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Instant> tickets = new ConcurrentHashMap<>();
    private final String nonce = randomText();

    public DashboardSessions(Database database, Clock clock, int port) {
        this.database = database;
        this.clock = clock;
        this.port = port;
    }

    /** Returns the value that a page signs with its session's secret. The value is public, and new at each start. */
    public String nonce() {
        return nonce;
    }

    /** Creates a sign-in link. Its ticket is in the URL's fragment, which browsers omit from requests and referrers. */
    public Dashboard.Link link() {
        tickets.values().removeIf(now()::isAfter);
        String ticket = randomText();
        Instant end = now().plus(TICKET_LIFE);
        tickets.put(ticket, end);
        return new Dashboard.Link("http://127.0.0.1:" + port + "/ui/#ticket=" + ticket, end);
    }

    public Dashboard.Session redeem(Dashboard.Ticket given) {
        Instant end = tickets.remove(given.ticket());
        if (end == null || now().isAfter(end)) {
            String detail = "that link has been used, or has expired";
            throw ProblemException.of(401, "Unauthorized", "bad_ticket", detail, "Run `strayctl open` for a new one.");
        }
        var session = new Dashboard.Session(randomText(), randomText(), now().plus(SESSION_LIFE));
        database.update(handle -> {
            handle.execute("DELETE FROM dashboard_sessions WHERE expires_at < ?", now().toEpochMilli());
            long expiresAt = session.expiresAt().toEpochMilli();
            handle.execute(
                    "INSERT INTO dashboard_sessions VALUES (?, ?, ?)", session.id(), session.secret(), expiresAt);
        });
        return session;
    }

    public boolean isValid(String bearer) {
        Matcher parts = BEARER.matcher(bearer);
        Optional<String> expected = parts.matches() ? secretOf(parts.group(1)).map(this::proof) : Optional.empty();
        return expected.isPresent()
                && MessageDigest.isEqual(
                        expected.get().getBytes(UTF_8), parts.group(2).getBytes(UTF_8));
    }

    /** Ends every browser's session, and voids the sign-in links that have not been used. */
    public Dashboard.Ended endAll() {
        tickets.clear();
        return new Dashboard.Ended(database.write(handle -> handle.execute("DELETE FROM dashboard_sessions")));
    }

    private Optional<String> secretOf(String id) {
        String sql = "SELECT secret FROM dashboard_sessions WHERE id = ? AND expires_at >= ?";
        return database.read(handle ->
                handle.select(sql, id, clock.millis()).mapTo(String.class).findOne());
    }

    private String proof(String secret) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), HMAC));
            return HexFormat.of().formatHex(mac.doFinal(nonce.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + HMAC, e);
        }
    }

    private String randomText() {
        byte[] bytes = new byte[24];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}

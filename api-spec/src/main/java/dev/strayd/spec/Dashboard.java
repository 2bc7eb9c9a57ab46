package dev.strayd.spec;

import java.time.Instant;

/** The records by which a browser signs in to the dashboard. */
public final class Dashboard {
    private Dashboard() {}

    /** A sign-in link to the dashboard, which works once. */
    public record Link(String url, Instant expiresAt) {}

    /** The request to exchange the ticket in a sign-in link for a session. */
    public record Ticket(String ticket) {}

    /** A browser's session. The page stores it, and derives a bearer token from it for each start of the daemon. */
    public record Session(String id, String secret, Instant expiresAt) {}

    /** The reply to ending all browser sessions: how many there were. */
    public record Ended(int sessions) {}
}

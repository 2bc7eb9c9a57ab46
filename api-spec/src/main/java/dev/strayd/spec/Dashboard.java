package dev.strayd.spec;

import java.time.Instant;

/** How a browser gets in. */
public final class Dashboard {
    private Dashboard() {}

    /** An address that works once. */
    public record Link(String url, Instant expiresAt) {}

    /** The request to trade a link's ticket for a session. */
    public record Ticket(String ticket) {}

    /** What a page keeps, to make its bearer for each start of the daemon. */
    public record Session(String id, String secret, Instant expiresAt) {}

    /** How many sessions were ended. */
    public record Ended(int sessions) {}
}

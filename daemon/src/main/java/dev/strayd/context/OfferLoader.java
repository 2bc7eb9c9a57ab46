package dev.strayd.context;

/** Models which skills, subagents, commands and servers one agent tells its model about. */
public interface OfferLoader {
    /** Records in the trace each item that the agent offers or skips. The agent's instructions are traced by then. */
    void offer(OfferTrace trace);
}

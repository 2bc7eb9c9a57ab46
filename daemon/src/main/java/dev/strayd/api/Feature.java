package dev.strayd.api;

import dev.strayd.spec.Warning;
import java.util.List;

/** A part of the daemon that builds its own services, and has routes or work of its own. */
public interface Feature extends Router.Routes {
    /** Begins the background work, and catches up with what changed while the daemon was stopped. */
    default void start() {}

    /**
     * Returns once this feature has acted on every change that was made on disk before the call.
     *
     * @param readTexts whether to wait for the files' texts to be read too, which is slow for a new root
     */
    default void settle(boolean readTexts) {}

    /** Lists what this feature is skipping, or doing in a degraded way, at present. */
    default List<Warning> warnings() {
        return List.of();
    }
}

package dev.strayd.spec;

import org.jspecify.annotations.Nullable;

/** The result of one check of the installation by {@code strayctl doctor}. */
public record Check(
        String name,
        Result result,
        String message,
        @Nullable String remedy) {
    public enum Result {
        OK,
        WARNING,
        ERROR
    }
}

package dev.strayd.spec;

import org.jspecify.annotations.Nullable;

/** One thing that the doctor looked at. */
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

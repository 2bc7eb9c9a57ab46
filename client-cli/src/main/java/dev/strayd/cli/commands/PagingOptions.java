package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import org.jspecify.annotations.Nullable;

/** The options of a command whose list can be long. */
final class PagingOptions {
    private final Argument<Long> limit;
    private final Argument<Long> offset;
    private final @Nullable Long defaultLimit;

    /** @param defaultLimit the limit when none is given; null for no limit */
    PagingOptions(Command command, @Nullable Long defaultLimit) {
        String help = defaultLimit == null ? "At most this many." : "At most this many (" + defaultLimit + ").";
        this.limit = command.declare(Argument.option(Argument.Kind.number(), "N", help, "-n", "--limit"));
        this.offset =
                command.declare(Argument.option(Argument.Kind.number(), "N", "Skip this many first.", "--offset"));
        this.defaultLimit = defaultLimit;
    }

    Call applyTo(Call call) {
        return call.with("limit", limit.given().orElse(defaultLimit))
                .with("offset", offset.given().orElse(null));
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command.Argument;
import org.jspecify.annotations.Nullable;

/** The {@code --limit} and {@code --offset} options of a command whose list can be long. */
public final class PagingOptions {
    private final Argument<Long> limit;
    private final Argument<Long> offset;
    private final @Nullable Long defaultLimit;

    /** Declares the options on a command. {@code defaultLimit} applies without {@code --limit}; null means all. */
    public PagingOptions(Command command, @Nullable Long defaultLimit) {
        String help = defaultLimit == null ? "At most this many." : "At most this many (" + defaultLimit + ").";
        this.limit = command.option(Command.NUMBER, "N", help, "-n", "--limit");
        this.offset = command.option(Command.NUMBER, "N", "Skip this many first.", "--offset");
        this.defaultLimit = defaultLimit;
    }

    public Call applyTo(Call call) {
        return call.with("limit", limit.given().orElse(defaultLimit)).with("offset", offset.orNull());
    }
}

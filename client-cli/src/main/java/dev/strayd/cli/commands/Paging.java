package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import org.jspecify.annotations.Nullable;

/** The options of a command whose list can be long. */
final class Paging {
    private final Argument<Long> limit;
    private final Argument<Long> offset;
    private final @Nullable Long usual;

    /** @param usual the limit when none is given; null for no limit */
    Paging(Command command, @Nullable Long usual) {
        String help = usual == null ? "At most this many." : "At most this many (" + usual + ").";
        this.limit = command.declare(Argument.option(Argument.Kind.number(), "N", help, "-n", "--limit"));
        this.offset =
                command.declare(Argument.option(Argument.Kind.number(), "N", "Skip this many first.", "--offset"));
        this.usual = usual;
    }

    Call of(Call call) {
        return call.with("limit", limit.given().orElse(usual))
                .with("offset", offset.given().orElse(null));
    }
}

package dev.strayd.agents.opencode;

import dev.strayd.context.OfferTrace;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import java.nio.file.Path;
import java.util.Optional;

/** Explains the commands, none of which the model is told about. */
record CommandOffers(ConfigPlaces places, OfferTrace offers, MergedSettings settings) {
    private static final String FOR_USER = "only you can run a command; the model is not told of it";

    void offer() {
        for (SettingsLayer layer : settings.layers()) {
            layer.keys()
                    .path("command")
                    .fieldNames()
                    .forEachRemaining(name -> offers.skip(Kind.COMMAND, name, layer.path(), Cause.MANUAL, FOR_USER));
            AgentDefinitions.filesOf("command", layer.path(), places.disk()).forEach(this::explain);
        }
    }

    private void explain(Path path, String name) {
        offers.open(Kind.COMMAND, name, path).ifPresent(file -> {
            Optional<String> fault =
                    SettingsSchema.faultInCommand(ItemHeaders.parse(file.file()).keys());
            offers.skip(
                    Kind.COMMAND, name, path, fault.isPresent() ? Cause.INVALID : Cause.MANUAL, fault.orElse(FOR_USER));
        });
    }
}

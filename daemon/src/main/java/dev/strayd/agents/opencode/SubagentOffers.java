package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.opencode.AgentDefinitions.Definition;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import java.nio.file.Path;
import java.util.List;

/** Lists the subagents as the description of the {@code task} tool does. */
record SubagentOffers(ConfigPlaces places, OfferTrace offers, AgentDefinitions agents, Permissions permissions) {
    private static final String UNDESCRIBED = "This subagent should only be called manually by the user.";

    void offer() {
        agents.rejected()
                .forEach(file -> offers.skip(Kind.SUBAGENT, file.name(), file.path(), file.cause(), file.reason()));
        agents.byName().forEach(this::offer);
    }

    private void offer(String key, List<Definition> definitions) {
        JsonNode keys = agents.merged(key);
        String name = keys.path("name").asText(key);
        Definition source = definitions.stream()
                .reduce((weaker, stronger) ->
                        stronger.keys().has("description") || !weaker.keys().has("description") ? stronger : weaker)
                .orElseThrow();
        Path path = source.place().path();
        boolean isPrimary = keys.has("mode")
                ? AgentDefinitions.isPrimary(keys)
                : places.dialect().primaryAgents().contains(key);
        String description = keys.path("description").asText(UNDESCRIBED);
        if (source.isInSettings()) {
            description = new References(places).expand(source.place(), description);
        }
        var item = OfferedItem.of(
                Kind.SUBAGENT,
                name,
                path,
                source.place().scope(),
                "defined in " + places.trace().displayName(path),
                "- " + name + ": " + description + "\n");
        if (keys.path("disable").asBoolean()) {
            offers.skip(item, Cause.SWITCHED_OFF, "it has disable: true");
        } else if (isPrimary) {
            offers.skip(item, Cause.MANUAL, "it is a primary agent, which only you can switch to");
        } else if (permissions.denies("task", name)) {
            offers.skip(item, Cause.DENIED, "the task permission denies it");
        } else if (keys.has("description")) {
            offers.offer(item);
        } else if (!List.of("general", "explore").contains(key)) {
            offers.offer(item.cutTo(
                    item.entry(), "it has no description that can be read, so the model is told to leave it to you"));
        }
        definitions.stream()
                .filter(other ->
                        other.keys().has("description") && !other.place().path().equals(path))
                .forEach(other -> offers.skip(
                        Kind.SUBAGENT,
                        name,
                        other.place().path(),
                        Cause.SHADOWED,
                        places.trace().displayName(path) + " has the same name, and its keys override these"));
    }
}

package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import java.util.TreeSet;

/** Lists the MCP servers of the settings. A stronger file replaces a server, or only switches it on or off. */
record ServerOffers(OfferTrace offers, MergedSettings settings, Permissions permissions) {
    /** The key that marks what is left of a server which the agent dropped while it read the file. */
    static final String REFUSED = "\0refused";

    void offer() {
        var names = new TreeSet<String>();
        settings.layers().forEach(layer -> layer.keys().path("mcp").fieldNames().forEachRemaining(names::add));
        names.forEach(this::offer);
    }

    private void offer(String name) {
        var definitions = new ArrayList<OfferedItem>();
        var switches = new ArrayList<OfferedItem>();
        Optional<Path> switchedOffBy = Optional.empty();
        for (SettingsLayer layer : settings.layers()) {
            JsonNode entry = layer.keys().path("mcp").path(name);
            if (entry.isMissingNode()) {
                continue;
            }
            var item = OfferedItem.server(name, layer.path(), layer.place().scope(), "started with the agent");
            if (entry.has(REFUSED)) {
                offers.skip(
                        item, Cause.UNTRUSTED, "a project's server may not have {env:…} or {file:…} in its headers");
                continue;
            }
            (SettingsSchema.isServer(entry) ? definitions : switches).add(0, item);
            if (entry.has("enabled")) {
                switchedOffBy = entry.get("enabled").asBoolean() ? Optional.empty() : Optional.of(layer.path());
            }
        }
        if (definitions.isEmpty()) {
            switches.forEach(item -> offers.skip(
                    item, Cause.INVALID, "it is neither local with a list as its command, nor remote with a url"));
        }
        for (OfferedItem server : offers.firstOfEachName(definitions)) {
            if (switchedOffBy.isPresent()) {
                offers.skip(
                        server,
                        Cause.SWITCHED_OFF,
                        offers.loads().displayName(switchedOffBy.get()) + " switches it off");
            } else if (permissions.deniesServer(name)) {
                offers.skip(server, Cause.DENIED, "all of its tools are denied");
            } else {
                offers.offer(server);
            }
        }
    }
}

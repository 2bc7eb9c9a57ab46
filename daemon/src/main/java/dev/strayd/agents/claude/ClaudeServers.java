package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.text.GlobPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds the MCP servers that Claude Code starts. Of one name, a local one beats a project's, which beats the user's. */
final class ClaudeServers {
    private static final String KEY = "mcpServers";

    /** @param id the name by which the settings know the server, which for a plugin's has a prefix */
    private record ClaudeServer(String id, OfferedItem item, JsonNode keys) {
        /** Returns the command line or the address, by which Claude Code tells that two servers are the same. */
        List<JsonNode> target() {
            return keys.has("url") ? List.of(keys.get("url")) : commandLine();
        }

        List<JsonNode> commandLine() {
            return Stream.concat(
                            Stream.of(keys.path("command")), keys.path("args").valueStream())
                    .toList();
        }
    }

    private final OfferTrace offers;
    private final LoadTrace trace;
    private final ClaudeSettings settings;
    private final List<ClaudeServer> found = new ArrayList<>();

    ClaudeServers(OfferTrace offers, ClaudeSettings settings) {
        this.offers = offers;
        this.trace = offers.loads();
        this.settings = settings;
    }

    /** Reads each {@code .mcp.json} from the start directory upwards, and records those that are rejected. */
    static Map<Path, JsonNode> readProjectFiles(LoadTrace trace) {
        var files = new LinkedHashMap<Path, JsonNode>();
        RealPaths.upwardsFrom(trace.dir())
                .map(directory -> directory.resolve(".mcp.json"))
                .forEach(file -> files.put(file, ClaudeSchema.read(trace, file, SettingShape.ANY)));
        return files;
    }

    void offer(List<ClaudePlugin> plugins) {
        Path exclusive = settings.managed.resolve("managed-mcp.json");
        add(read(exclusive).path(KEY), ItemPlace.of(exclusive, Scope.MANAGED, "your organisation's"));
        for (ClaudeSettings.ClaudeSettingsFile layer : settings.layers) {
            if (layer.scope() == Scope.MANAGED) {
                add(
                        layer.keys().path("managedMcpServers"),
                        ItemPlace.of(layer.path(), Scope.MANAGED, "your organisation's"));
            }
            skipAll(
                    layer.keys().path(KEY),
                    layer.path(),
                    Cause.UNREACHED,
                    "servers are read from .mcp.json and .claude.json, not from settings");
        }
        add(
                settings.projectState().path(KEY),
                ItemPlace.of(settings.stateFile, Scope.LOCAL, "yours, for this project"));
        readProjectFiles(trace).forEach((file, keys) -> {
            add(
                    keys.path(KEY),
                    ItemPlace.of(
                            file, Scope.PROJECT, "the project's, which a session in a terminal asks you to approve"));
            if (!keys.has(KEY)) {
                skipAll(
                        keys.has("servers") ? keys.get("servers") : keys,
                        file,
                        Cause.INVALID,
                        "it is not under the key mcpServers");
            }
        });
        add(settings.state().path(KEY), ItemPlace.of(settings.stateFile, Scope.USER, "yours, for every project"));
        plugins.forEach(this::addOfPlugin);

        var started = new LinkedHashMap<String, ClaudeServer>();
        for (ClaudeServer server : found) {
            Optional<ClaudeServer> rival = Optional.ofNullable(started.get(server.id()))
                    .or(() -> started.values().stream()
                            .filter(other -> server.item().plugin().isPresent()
                                    && other.item().plugin().isEmpty()
                                    && other.target().equals(server.target()))
                            .findFirst());
            if (trace.disk().isFile(exclusive) && server.item().scope() != Scope.MANAGED) {
                offers.skip(server.item(), Cause.DENIED, "your organisation's managed-mcp.json allows no other server");
            } else if (rival.isPresent()) {
                offers.skip(
                        server.item(),
                        Cause.SHADOWED,
                        trace.displayName(rival.get().item().path()) + " has the same server, and takes its place");
            } else {
                started.put(server.id(), server);
            }
        }
        started.values().forEach(this::offerIfAllowed);
    }

    private void offerIfAllowed(ClaudeServer server) {
        if (isListed(settings.projectState().path("disabledMcpServers"), server.id())) {
            offers.skip(server.item(), Cause.SWITCHED_OFF, "you switched it off for this project, in /mcp");
        } else if (policy("deniedMcpServers").anyMatch(rule -> matches(rule, server))) {
            offers.skip(server.item(), Cause.DENIED, "deniedMcpServers has it");
        } else if (server.item().scope() != Scope.MANAGED && !isAllowed(server)) {
            offers.skip(server.item(), Cause.DENIED, "allowedMcpServers does not have it");
        } else {
            boolean deferred = !server.keys().path("alwaysLoad").asBoolean()
                    && !settings.variable("ENABLE_TOOL_SEARCH").matches("(?i)0|false|no|off");
            OfferedItem item = server.item();
            offers.offer(
                    deferred
                            ? item.cutTo("", item.reason() + "; its tools are only named until the model looks one up")
                            : item);
        }
    }

    /** Once the list names any command or address, a server of that sort is no longer allowed by its name. */
    private boolean isAllowed(ClaudeServer server) {
        String sort = server.keys().has("url") ? "serverUrl" : "serverCommand";
        String key = policy("allowedMcpServers").anyMatch(rule -> rule.has(sort)) ? sort : "serverName";
        return !settings.merged.get("/allowedMcpServers").isArray()
                || policy("allowedMcpServers").anyMatch(rule -> rule.has(key) && matches(rule, server));
    }

    private Stream<JsonNode> policy(String key) {
        return settings.layers.stream().flatMap(layer -> layer.keys().path(key).valueStream());
    }

    private static boolean matches(JsonNode rule, ClaudeServer server) {
        // In an address a star also spans slashes, so they are hidden from the glob.
        UnaryOperator<String> flat = url -> url.replace('/', ' ');
        return server.id().equals(rule.path("serverName").textValue())
                || rule.path("serverCommand").valueStream().toList().equals(server.commandLine())
                || (rule.has("serverUrl")
                        && server.keys().has("url")
                        && GlobPattern.of(flat.apply(rule.get("serverUrl").asText()))
                                .filter(glob -> glob.matches(
                                        flat.apply(server.keys().get("url").asText())))
                                .isPresent());
    }

    /** Adds a plugin's servers. Those that it declares come first, since they replace those of its usual file. */
    private void addOfPlugin(ClaudePlugin plugin) {
        Function<Path, ItemPlace> place =
                file -> new ItemPlace(file, plugin.scope(), Optional.of(plugin.name()), plugin.reason());
        var files = new LinkedHashSet<Path>();
        for (ClaudePlugin.PluginDeclaration declaration : plugin.declarations()) {
            for (JsonNode value : JsonValues.items(declaration.keys().path(KEY))) {
                add(value, place.apply(declaration.file()));
                plugin.resolve(value)
                        .filter(file -> file.toString().endsWith(".json"))
                        .ifPresent(files::add);
            }
        }
        files.add(plugin.root().resolve(".mcp.json"));
        for (Path file : files) {
            JsonNode keys = read(file);
            add(keys.has(KEY) ? keys.get(KEY) : keys, place.apply(file));
        }
    }

    private void add(JsonNode servers, ItemPlace place) {
        for (Map.Entry<String, JsonNode> entry : servers.properties()) {
            String name = entry.getKey();
            String id = place.plugin().map(plugin -> "plugin:" + plugin + ":").orElse("") + name;
            OfferedItem item = OfferedItem.server(name, place.path(), place.scope(), place.reason())
                    .fromPlugin(place.plugin());
            Optional<SettingShape.ShapeFault> fault = ClaudeSchema.SERVER.faultIn(entry.getValue());
            if (fault.isPresent()) {
                offers.skip(
                        item,
                        Cause.INVALID,
                        "its " + (fault.get().keys().isEmpty() ? "entry " : "")
                                + fault.get().describe());
            } else if (id.equals("workspace")) {
                offers.skip(item, Cause.WRONG_NAME, "that name is reserved");
            } else if (place.scope() == Scope.PROJECT && place.plugin().isEmpty() && isDeclined(name)) {
                offers.skip(item, Cause.SWITCHED_OFF, "disabledMcpjsonServers has it");
            } else {
                found.add(new ClaudeServer(id, item, entry.getValue()));
            }
        }
    }

    private boolean isDeclined(String name) {
        return settings.merged.allWords("/disabledMcpjsonServers").contains(name)
                || isListed(settings.projectState().path("disabledMcpjsonServers"), name);
    }

    private void skipAll(JsonNode servers, Path file, Cause cause, String reason) {
        servers.properties().stream()
                .filter(entry ->
                        entry.getValue().has("command") || entry.getValue().has("url"))
                .forEach(entry -> offers.skip(Kind.SERVER, entry.getKey(), file, cause, reason));
    }

    private static boolean isListed(JsonNode list, String name) {
        return list.valueStream().anyMatch(item -> item.asText().equals(name));
    }

    private JsonNode read(Path file) {
        return ClaudeSchema.read(trace, file, SettingShape.ANY);
    }
}

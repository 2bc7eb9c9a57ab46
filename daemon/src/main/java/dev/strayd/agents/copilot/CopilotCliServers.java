package dev.strayd.agents.copilot;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the MCP servers of Copilot's command line. Of two with one name the user's wins, and then the nearest. */
final class CopilotCliServers {
    private static final Set<String> REMOTE_TYPES = Set.of("http", "sse", "streamable-http");
    private static final CopilotCliSource PROJECT =
            new CopilotCliSource(Scope.PROJECT, "project", Optional.empty(), "started once you trust the folder");

    private final OfferTrace offers;
    private final LoadTrace trace;
    private final CopilotCliSettings settings;
    private final List<CopilotCliPlugin> plugins;
    /** Each sound server with its settings, the strongest first. */
    private final Map<OfferedItem, JsonNode> servers = new LinkedHashMap<>();

    CopilotCliServers(OfferTrace offers, CopilotCliSettings settings, List<CopilotCliPlugin> plugins) {
        this.offers = offers;
        this.trace = offers.loads();
        this.settings = settings;
        this.plugins = plugins;
    }

    void offerAll() {
        Path own = settings.home().resolve("mcp-config.json");
        collect(own, CopilotCliSettings.readFile(trace, own).path("mcpServers"), CopilotCliSource.USER);
        Path root = trace.disk().projectOf(trace.dir());
        RealPaths.upwardsFrom(trace.dir())
                .filter(directory -> directory.startsWith(root))
                .forEach(directory -> fileIn(directory).ifPresent(file -> read(file, PROJECT)));
        plugins.forEach(this::readPlugin);
        List<String> disabled = Stream.concat(
                        settings.user().words("/disabledMcpServers", List.of()).stream(),
                        settings.repository().allWords("/disabledMcpServers").stream())
                .toList();
        for (OfferedItem item : offers.firstOfEachName(List.copyOf(servers.keySet()))) {
            JsonNode server = requireNonNull(servers.get(item));
            if (disabled.contains(item.name())) {
                offers.skip(item, Cause.SWITCHED_OFF, "disabledMcpServers names it");
            } else if (server.path("disabled").asBoolean()) {
                offers.skip(item, Cause.SWITCHED_OFF, "it is marked as disabled");
            } else if (server.path("tools").isArray() && server.path("tools").isEmpty()) {
                offers.skip(item, Cause.SWITCHED_OFF, "its list of tools is empty");
            } else {
                offers.offer(item);
            }
        }
    }

    private Optional<Path> fileIn(Path directory) {
        Path first = directory.resolve(".mcp.json");
        Path second = directory.resolve(".github/mcp.json");
        if (trace.disk().isFile(first) && trace.disk().isFile(second)) {
            offers.skip(
                    Kind.SETTINGS, "mcp.json", second, Cause.SHADOWED, trace.displayName(first) + " takes its place");
        }
        return Stream.of(first, second).filter(trace.disk()::isFile).findFirst();
    }

    private void readPlugin(CopilotCliPlugin plugin) {
        JsonNode declared = plugin.manifest().path("mcpServers");
        Optional<Path> file = fileIn(plugin.folder())
                .or(() -> declared.isTextual()
                        ? plugin.foldersOf("mcpServers").stream().findFirst()
                        : Optional.empty());
        file.ifPresentOrElse(
                found -> read(found, plugin.source()), () -> collect(plugin.manifestFile(), declared, plugin.source()));
    }

    /** Unlike the user's file, these must be strict JSON, and may list the servers at their top. */
    private void read(Path file, CopilotCliSource source) {
        JsonNode top = trace.strictSettings(file);
        collect(file, top.has("mcpServers") ? top.get("mcpServers") : top, source);
    }

    private void collect(Path file, JsonNode byName, CopilotCliSource source) {
        for (Map.Entry<String, JsonNode> entry : byName.properties()) {
            if (isSound(entry.getValue())) {
                servers.put(source.item(Kind.SERVER, entry.getKey(), file, ""), entry.getValue());
            } else {
                offers.skip(
                        Kind.SERVER,
                        entry.getKey(),
                        file,
                        Cause.INVALID,
                        "it needs a command or a url, a type that fits, and only strings in args and env");
            }
        }
    }

    private static boolean isSound(JsonNode server) {
        String type = server.path("type").asText(server.has("command") ? "stdio" : "http");
        return REMOTE_TYPES.contains(type)
                ? server.path("url").isTextual()
                : type.matches("stdio|local")
                        && server.path("command").isTextual()
                        && server.path("env").valueStream().allMatch(JsonNode::isTextual)
                        && (!server.has("args") || server.get("args").isArray());
    }
}

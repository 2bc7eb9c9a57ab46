package dev.strayd.agents.opencode;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The types that the agent demands of the settings that people write most. A key that it does not know is allowed. */
final class SettingsSchema {
    private record Type(String wanted, Predicate<JsonNode> test) {}

    private static final Type TEXT = new Type("text", JsonNode::isTextual);
    private static final Type FLAG = new Type("true or false", JsonNode::isBoolean);
    private static final Type NUMBER = new Type("a number", JsonNode::isNumber);
    private static final Type COUNT =
            new Type("a whole number above 0", value -> value.isIntegralNumber() && value.asLong() > 0);
    private static final Type OBJECT = new Type("an object", JsonNode::isObject);
    private static final Type TEXTS = new Type(
            "a list of texts", value -> value.isArray() && value.valueStream().allMatch(JsonNode::isTextual));
    private static final Type SWITCHES = tableOf("a table of true or false", JsonNode::isBoolean);
    private static final Type VARIABLES = tableOf("a table of texts", JsonNode::isTextual);
    private static final Type FLAG_OR_OBJECT =
            new Type("true, false or an object", value -> value.isBoolean() || value.isObject());
    private static final Type ACTION = oneOf("allow", "ask", "deny");
    private static final Type PERMISSION = new Type(
            "made of allow, ask and deny",
            ACTION.test()
                    .or(tableOf("", ACTION.test().or(tableOf("", ACTION.test()).test()))
                            .test()));
    private static final Type COLOR = new Type(
            "#RRGGBB or a theme's colour",
            value -> value.asText().matches("#\\p{XDigit}{6}|primary|secondary|accent|success|warning|error|info"));

    private static final Map<String, Type> AGENT = Map.ofEntries(
            entry("model", TEXT),
            entry("variant", TEXT),
            entry("prompt", TEXT),
            entry("description", TEXT),
            entry("temperature", NUMBER),
            entry("top_p", NUMBER),
            entry("tools", SWITCHES),
            entry("disable", FLAG),
            entry("hidden", FLAG),
            entry("mode", oneOf("subagent", "primary", "all")),
            entry("options", OBJECT),
            entry("color", COLOR),
            entry("steps", COUNT),
            entry("maxSteps", COUNT),
            entry("permission", PERMISSION));
    private static final Map<String, Type> COMMAND =
            Map.of("template", TEXT, "description", TEXT, "agent", TEXT, "model", TEXT, "subtask", FLAG);
    private static final Map<String, Type> SERVER =
            Map.of("environment", VARIABLES, "headers", VARIABLES, "enabled", FLAG, "timeout", COUNT);
    private static final Map<String, Type> SKILLS = Map.of("paths", TEXTS, "urls", TEXTS);
    private static final Map<String, Type> SETTINGS = Map.ofEntries(
            entry("instructions", TEXTS),
            entry("skills", OBJECT),
            entry("permission", PERMISSION),
            entry("tools", SWITCHES),
            entry("model", TEXT),
            entry("small_model", TEXT),
            entry("default_agent", TEXT),
            entry("username", TEXT),
            entry("shell", TEXT),
            entry("snapshot", FLAG),
            entry("autoshare", FLAG),
            entry("share", oneOf("manual", "auto", "disabled")),
            entry("logLevel", oneOf("DEBUG", "INFO", "WARN", "ERROR")),
            entry(
                    "autoupdate",
                    new Type("true, false or notify", oneOf("notify").test().or(JsonNode::isBoolean))),
            entry("disabled_providers", TEXTS),
            entry("enabled_providers", TEXTS),
            entry("plugin", new Type("a list", JsonNode::isArray)),
            entry("provider", OBJECT),
            entry("compaction", OBJECT),
            entry("experimental", OBJECT),
            entry("formatter", FLAG_OR_OBJECT),
            entry("lsp", FLAG_OR_OBJECT),
            entry("agent", tableOf("a table of agents", JsonNode::isObject)),
            entry("mode", tableOf("a table of agents", JsonNode::isObject)),
            entry("command", tableOf("a table of commands", JsonNode::isObject)),
            entry(
                    "mcp",
                    tableOf(
                            "a table of servers, each local with a list as its command, or remote with a url",
                            server -> isServer(server) || server.path("enabled").isBoolean())));

    private SettingsSchema() {}

    /** The top-level key under which a setting is wrong, and what is wrong in words that do not quote the file. */
    record Fault(String key, String text) {}

    static Optional<Fault> faultInSettings(JsonNode settings) {
        Stream<Optional<Fault>> agents = Stream.of("agent", "mode")
                .flatMap(key -> settings.path(key)
                        .valueStream()
                        .map(agent -> faultIn(agent, AGENT).map(fault -> under(key, fault))));
        Stream<Optional<Fault>> commands = settings.path("command")
                .valueStream()
                .map(command -> faultIn(command, COMMAND).map(fault -> under("command", fault)));
        Stream<Optional<Fault>> own = Stream.of(
                faultIn(settings, SETTINGS),
                faultIn(settings.path("skills"), SKILLS).map(fault -> under("skills", fault)));
        return Stream.of(own, agents, commands)
                .flatMap(faults -> faults.flatMap(Optional::stream))
                .findFirst();
    }

    static Optional<String> faultInAgent(JsonNode header) {
        return faultIn(header, AGENT).map(Fault::text);
    }

    static Optional<String> faultInCommand(JsonNode header) {
        return faultIn(header, COMMAND).map(Fault::text);
    }

    /** Whether an entry defines a server. Any other can only switch a server of a weaker file on or off. */
    static boolean isServer(JsonNode entry) {
        return faultIn(entry, SERVER).isEmpty()
                && switch (entry.path("type").asText()) {
                    case "local" -> TEXTS.test().test(entry.path("command"));
                    case "remote" -> entry.path("url").isTextual();
                    default -> false;
                };
    }

    private static Optional<Fault> faultIn(JsonNode object, Map<String, Type> types) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            Type type = types.get(member.getKey());
            if (type != null && !type.test().test(member.getValue())) {
                return Optional.of(new Fault(member.getKey(), member.getKey() + " must be " + type.wanted()));
            }
        }
        return Optional.empty();
    }

    private static Fault under(String key, Fault inner) {
        return new Fault(key, "under " + key + ", " + inner.text());
    }

    private static Type oneOf(String... words) {
        return new Type(
                "one of " + String.join(", ", words), value -> List.of(words).contains(value.asText()));
    }

    private static Type tableOf(String wanted, Predicate<JsonNode> member) {
        return new Type(wanted, value -> value.isObject() && value.valueStream().allMatch(member));
    }
}

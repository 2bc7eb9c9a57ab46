package dev.strayd.agents.gemini;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ItemFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name and the description in the header of a skill or a subagent, as Gemini CLI reads them. */
record GeminiHeader(String name, String description) {
    private static final Pattern OWN_KEY = Pattern.compile("(?i)([ \\t]*+)(name|description)[ \\t]*+:(.*)");
    private static final Pattern ANY_KEY = Pattern.compile("([ \\t]*+)[\\w-]++[ \\t]*+:.*");
    private static final Pattern TOOL = Pattern.compile("""
            \\* | mcp_\\* | mcp_[A-Za-z0-9.:-]+_(\\*|[\\w.:-]+) | discovered_tool_.* | activate_skill | ask_user | complete_task
            | enter_plan_mode | exit_plan_mode | get_internal_docs | glob | google_web_search | grep_search | invoke_agent
            | list_directory | list_mcp_resources | read_file | read_many_files | read_mcp_resource | replace
            | run_shell_command | search_file_content | update_topic | web_fetch | write_file | write_todos
            | tracker_(create_task|update_task|get_task|list_tasks|add_dependency|visualize)""", Pattern.COMMENTS);
    private static final Map<String, Predicate<JsonNode>> SUBAGENT_KEYS = Map.of(
            "kind",
            value -> value.asText().equals("local"),
            "name",
            value -> value.isTextual() && value.asText().matches("[a-z0-9_-]+"),
            "description",
            value -> value.isTextual() && !value.asText().isEmpty(),
            "display_name",
            JsonNode::isTextual,
            "tools",
            value -> value.isArray()
                    && value.valueStream()
                            .allMatch(tool -> TOOL.matcher(tool.asText()).matches()),
            "mcp_servers",
            JsonNode::isObject,
            "model",
            JsonNode::isTextual,
            "temperature",
            JsonNode::isNumber,
            "max_turns",
            GeminiHeader::isCount,
            "timeout_mins",
            GeminiHeader::isCount);

    /** Reads a skill's header. Where YAML gives no two strings, Gemini CLI looks for the keys line by line. */
    static Optional<GeminiHeader> ofSkill(ItemFile file) {
        JsonNode keys = file.keys();
        if (!isClosed(file)) {
            return Optional.empty();
        }
        return keys.path("name").isTextual() && keys.path("description").isTextual()
                ? Optional.of(new GeminiHeader(
                        keys.path("name").asText(), keys.path("description").asText()))
                : file.yaml().flatMap(yaml -> byLine(yaml.lines().toList()));
    }

    /** Returns why Gemini CLI refuses a subagent's header, for which it has a strict schema. */
    static Optional<String> faultOfSubagent(ItemFile file, boolean mayQuote) {
        if (file.fault().isPresent()) {
            return file.fault();
        }
        List<String> keys = file.yaml()
                .orElse("")
                .lines()
                .filter(line -> line.matches("\\w++:.*"))
                .map(line -> line.substring(0, line.indexOf(':')))
                .toList();
        if (keys.size() > Set.copyOf(keys).size()) {
            return Optional.of("its header has a key twice");
        }
        for (Map.Entry<String, JsonNode> key : file.keys().properties()) {
            Predicate<JsonNode> valid = SUBAGENT_KEYS.get(key.getKey());
            if (valid == null) {
                return Optional.of(
                        "its header has a key that Gemini CLI does not know" + (mayQuote ? ": " + key.getKey() : ""));
            } else if (!valid.test(key.getValue())) {
                return Optional.of(
                        switch (key.getKey()) {
                            case "name" -> "its name must be of small letters, digits, - and _";
                            case "tools" -> "its tools must be a list of Gemini CLI's own names, such as read_file";
                            default -> "its " + key.getKey() + " has a value that Gemini CLI does not take";
                        });
            }
        }
        return isClosed(file) && file.keys().has("name") && file.keys().has("description")
                ? Optional.empty()
                : Optional.of("it needs a header with a name and a description");
    }

    /** Whether the header ends in three dashes. YAML's three dots are no fence to Gemini CLI. */
    private static boolean isClosed(ItemFile file) {
        String text = file.file().text();
        return text.substring(0, text.length() - file.body().length())
                .stripTrailing()
                .endsWith("---");
    }

    private static Optional<GeminiHeader> byLine(List<String> lines) {
        String name = null;
        String description = null;
        for (int at = 0; at < lines.size(); at++) {
            Matcher key = OWN_KEY.matcher(lines.get(at));
            if (key.matches() && key.group(2).equalsIgnoreCase("name")) {
                name = unquoted(key.group(3));
            } else if (key.matches()) {
                var text = new StringBuilder(key.group(3).strip().replaceFirst("^[>|][-+]?$", ""));
                lines.subList(at + 1, lines.size()).stream()
                        .takeWhile(line -> continues(line, key.group(1).length()))
                        .forEach(line -> text.append(' ').append(line.strip()));
                description = unquoted(text.toString());
            }
        }
        return name == null || description == null
                ? Optional.empty()
                : Optional.of(new GeminiHeader(name, description));
    }

    private static boolean continues(String line, int indent) {
        Matcher key = ANY_KEY.matcher(line);
        return !line.isBlank()
                && !line.strip().startsWith("#")
                && !OWN_KEY.matcher(line).matches()
                && !(key.matches() && key.group(1).length() <= indent);
    }

    private static String unquoted(String value) {
        return value.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    }

    private static boolean isCount(JsonNode value) {
        return value.isIntegralNumber() && value.asLong() > 0;
    }
}

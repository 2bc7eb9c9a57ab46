package dev.strayd.cli.mcp;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.cli.client.Call;
import java.util.List;
import java.util.function.Function;

/**
 * One MCP tool: the description that the agent reads, and the API call that the tool's arguments turn into.
 *
 * @param innerLists the names of the lists inside the reply that end at the {@code limit} argument
 */
record McpTool(
        String name,
        String title,
        String description,
        List<ToolParameter> parameters,
        Function<ToolArguments, Call> call,
        List<String> innerLists) {
    McpTool(
            String name,
            String title,
            String description,
            List<ToolParameter> parameters,
            Function<ToolArguments, Call> call) {
        this(name, title, description, parameters, call, List.of());
    }

    enum ParameterType {
        TEXT,
        NUMBER,
        FLAG,
        TEXTS
    }

    /** One parameter of a tool. {@code choices} lists the allowed values, and is empty if any value is allowed. */
    record ToolParameter(String name, ParameterType type, boolean required, List<String> choices, String description) {
        static ToolParameter required(String name, ParameterType type, String description) {
            return new ToolParameter(name, type, true, List.of(), description);
        }

        static ToolParameter optional(String name, ParameterType type, String description) {
            return new ToolParameter(name, type, false, List.of(), description);
        }

        ToolParameter oneOf(String... values) {
            return new ToolParameter(name, type, required, List.of(values), description);
        }
    }

    /** Returns the parameters as JSON Schema. The SDK checks each call against it, and refuses unknown arguments. */
    String schema() {
        ObjectNode schema =
                JsonNodeFactory.instance.objectNode().put("type", "object").put("additionalProperties", false);
        ObjectNode properties = schema.putObject("properties");
        for (ToolParameter parameter : parameters) {
            ObjectNode property = properties.putObject(parameter.name()).put("description", parameter.description());
            switch (parameter.type()) {
                case TEXT -> property.put("type", "string");
                case NUMBER -> property.put("type", "integer").put("minimum", 0).put("maximum", 999_999_999);
                case FLAG -> property.put("type", "boolean");
                case TEXTS -> property.put("type", "array").putObject("items").put("type", "string");
            }
            for (String choice : parameter.choices()) {
                property.withArrayProperty("enum").add(choice);
            }
            if (parameter.required()) {
                schema.withArrayProperty("required").add(parameter.name());
            }
        }
        return schema.toString();
    }
}

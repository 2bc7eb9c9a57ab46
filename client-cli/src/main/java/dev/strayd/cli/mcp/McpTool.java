package dev.strayd.cli.mcp;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.cli.client.Call;
import java.util.List;
import java.util.function.Function;

/** What an agent is told of one tool, and the call that it stands for. */
record McpTool(
        String name,
        String title,
        String description,
        List<ToolParameter> parameters,
        Function<ToolArguments, Call> call) {
    enum ParameterType {
        TEXT,
        NUMBER,
        FLAG,
        TEXTS
    }

    /** @param choices empty if any value will do */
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

    /** As JSON Schema. The SDK holds each call against it, so a mistyped argument is refused and not passed over. */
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

package dev.strayd.agents.copilot;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ItemFile;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks the headers of skills, commands and subagents, which Copilot's command line drops for any key of the wrong type. */
final class CopilotCliHeaders {
    static final String MANUAL = "disable-model-invocation";

    private CopilotCliHeaders() {}

    /** @param toolsKey the key under which this kind of item lists its tools */
    static Optional<String> faultIn(ItemFile file, String toolsKey) {
        JsonNode keys = file.keys();
        return file.fault()
                .or(file::repeatedKeyFault)
                .or(() -> firstNot(keys, JsonNode::isTextual, "a string", "name", "description"))
                .or(() -> firstNot(keys, JsonNode::isBoolean, "true or false", MANUAL, "user-invocable"))
                .or(() ->
                        firstNot(keys, value -> value.isTextual() || value.isArray(), "a string or a list", toolsKey));
    }

    private static Optional<String> firstNot(JsonNode keys, Predicate<JsonNode> isRight, String type, String... names) {
        return Stream.of(names)
                .filter(name -> keys.hasNonNull(name) && !isRight.test(keys.get(name)))
                .findFirst()
                .map(name -> "its " + name + " must be " + type);
    }
}

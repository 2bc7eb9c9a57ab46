package dev.strayd.cli.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of an MCP tool, already checked against the tool's schema. */
record ToolArguments(JsonNode values, ClientEnvironment environment) {
    String text(String name) {
        return values.path(name).asText();
    }

    @Nullable
    String textOrNull(String name) {
        return values.path(name).textValue();
    }

    int number(String name, int otherwise) {
        return values.path(name).asInt(otherwise);
    }

    @Nullable
    Integer numberOrNull(String name) {
        return has(name) ? values.path(name).asInt() : null;
    }

    boolean flag(String name) {
        return values.path(name).asBoolean();
    }

    List<String> agentVariables() {
        return environment.variables();
    }

    boolean has(String name) {
        return values.hasNonNull(name);
    }

    List<String> texts(String name) {
        return values.path(name).valueStream().map(JsonNode::asText).toList();
    }

    /** Returns a path argument, resolved against the agent's directory. Expands {@code ~}, as no shell has. */
    Path path(String name) {
        String given = text(name);
        try {
            return (given + "/").startsWith("~/")
                    ? Path.of(environment.home() + given.substring(1))
                    : environment.directory().resolve(given);
        } catch (InvalidPathException e) {
            throw ProblemException.badInput(
                    "bad_path", "'" + name + "' is not a usable path: " + e.getReason(), "Check it.");
        }
    }

    @Nullable
    Path pathOrNull(String name) {
        return has(name) ? path(name) : null;
    }

    /** Returns the {@code note} argument as the API takes it: an absolute path, or else an id or alias. */
    String note() {
        String given = text("note");
        boolean looksLikePath = given.startsWith("/") || given.startsWith("./") || given.startsWith("~/");
        boolean isPath = looksLikePath || (!given.contains("\0") && Files.isRegularFile(path("note")));
        return isPath ? path("note").normalize().toString() : given;
    }
}

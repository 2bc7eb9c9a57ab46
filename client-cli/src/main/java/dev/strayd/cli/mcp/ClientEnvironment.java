package dev.strayd.cli.mcp;

import java.nio.file.Path;
import java.util.List;

/**
 * The working directory, the home folder, and the variables that change what an agent loads (as {@code NAME=VALUE}), of
 * the agent that started the MCP server.
 */
public record ClientEnvironment(Path directory, Path home, List<String> variables) {}

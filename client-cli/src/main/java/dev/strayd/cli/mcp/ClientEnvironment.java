package dev.strayd.cli.mcp;

import java.nio.file.Path;
import java.util.List;

/**
 * Where the agent started this server.
 *
 * @param variables those that change what an agent loads, as the API takes them
 */
public record ClientEnvironment(Path directory, Path home, List<String> variables) {}

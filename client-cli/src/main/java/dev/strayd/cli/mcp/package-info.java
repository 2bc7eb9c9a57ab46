/** The MCP server: a table of tools, each of which is one call of the API. */
@NullMarked
package dev.strayd.cli.mcp;

import org.jspecify.annotations.NullMarked;

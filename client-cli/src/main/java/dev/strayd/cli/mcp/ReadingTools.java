package dev.strayd.cli.mcp;

import static dev.strayd.cli.mcp.McpTool.ParameterType.NUMBER;
import static dev.strayd.cli.mcp.McpTool.ParameterType.TEXT;
import static dev.strayd.cli.mcp.McpTool.ParameterType.TEXTS;
import static dev.strayd.cli.mcp.McpTool.ToolParameter.optional;
import static dev.strayd.cli.mcp.McpTool.ToolParameter.required;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.mcp.McpTool.ToolParameter;
import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.ProblemException;
import java.util.List;
import java.util.stream.Stream;

/** The MCP tools that only read. */
final class ReadingTools {
    static final ToolParameter NOTE =
            required("note", TEXT, "The path of a note or of an indexed file, or a note's id or alias.");
    static final ToolParameter DIR =
            optional("dir", TEXT, "A directory. Default: the one that this server was started in.");

    /** The default length of a list. It is small, because each entry costs the agent tokens. */
    static final int PAGE_SIZE = 50;

    private static final ToolParameter LIMIT =
            optional("limit", NUMBER, "At most this many. Default: " + PAGE_SIZE + ".");
    private static final ToolParameter OFFSET =
            optional("offset", NUMBER, "Skip this many first, to get the next page.");
    private static final ToolParameter WORKSPACES =
            optional("workspaces", TEXTS, "Only notes that are in all of these workspaces.");

    private static final List<ToolParameter> CONTEXT = List.of(
            optional("agent", TEXT, ModelledAgents.idsInWords() + ". Default: each that the project uses."),
            optional("version", TEXT, "The version of 'agent'. Default: the installed one."),
            DIR,
            optional(
                    "file",
                    TEXT,
                    "The file that the agent works on, which can bring in scoped rules. It need not exist."),
            optional("limit", NUMBER, "At most this many entries in each long list. Default: " + PAGE_SIZE + "."));

    static final List<McpTool> ALL = List.of(
            new McpTool(
                    "list_paths",
                    "Directories by tag",
                    "List the directories that the user has registered, with their tags, the most used first. Use it to find where a project lives, or all projects of one kind, such as those tagged 'work'.",
                    List.of(
                            optional(
                                    "tags",
                                    TEXTS,
                                    "Only those with all of these tags. A tag may be a glob, such as 'client/*'."),
                            optional("text", TEXT, "Only those with this text in the path or in a tag."),
                            LIMIT,
                            OFFSET),
                    given -> paged(Call.get("/paths"), given)
                            .withEach("tag", given.texts("tags"))
                            .with("q", given.textOrNull("text"))
                            .with("sort", "frecency")),
            new McpTool(
                    "search",
                    "Search notes and instructions",
                    "Search the text of every Markdown note and agent instruction file in all of the user's repositories. Returns the best matches, each with path, line and snippet. Follow up with read_note.",
                    List.of(
                            required("query", TEXT, "Plain words, all of which must occur. There is no query syntax."),
                            optional("kind", TEXT, "Only instruction files, other Markdown, or tracked notes.")
                                    .oneOf("instructions", "markdown", "note"),
                            optional(
                                    "tags",
                                    TEXTS,
                                    "Only notes with all of these tags, or files in directories that have them."),
                            WORKSPACES,
                            optional("dir", TEXT, "Only under this directory. Default: everywhere."),
                            optional("limit", NUMBER, "At most this many. Default: 20."),
                            OFFSET),
                    given -> withTagsAndWorkspaces(Call.get("/search"), given)
                            .with("q", given.text("query"))
                            .with("kind", given.textOrNull("kind"))
                            .with("root", given.pathOrNull("dir"))
                            .with("limit", given.numberOrNull("limit"))
                            .with("offset", given.numberOrNull("offset"))),
            new McpTool(
                    "list_notes",
                    "List notes",
                    "List the Markdown files that the user tracks as notes, with id, title, alias, tags and workspaces. Pinned ones come first. To find one by what it says, use search.",
                    List.of(optional("tags", TEXTS, "Only notes with all of these tags."), WORKSPACES, LIMIT, OFFSET),
                    given -> paged(withTagsAndWorkspaces(Call.get("/notes"), given), given)),
            new McpTool(
                    "read_note",
                    "Read a note",
                    "Read a note, or any indexed Markdown or instruction file, as it is now or as it was. Returns its text and its version number, which an edit must name.",
                    List.of(NOTE, optional("version", NUMBER, "An earlier version, from note_history.")),
                    given -> Call.get("/content")
                            .with("of", given.note())
                            .with("version", given.numberOrNull("version"))),
            new McpTool(
                    "note_history",
                    "History of a note",
                    "List the versions of a note or an instruction file, the newest first; edits by any program are included. Give 'from' or 'to' to get a unified diff in place of the list.",
                    List.of(
                            NOTE,
                            optional(
                                    "from",
                                    NUMBER,
                                    "The version that the diff starts from. Default: the one before 'to'."),
                            optional("to", NUMBER, "The version that it leads to. Default: the newest.")),
                    given -> Call.get(given.has("from") || given.has("to") ? "/history/diff" : "/history")
                            .with("of", given.note())
                            .with("from", given.numberOrNull("from"))
                            .with("to", given.numberOrNull("to"))),
            new McpTool(
                    "list_mirrors",
                    "List mirrors",
                    "List the mirrors: files that strayd keeps as copies of a source, with state, last sync and error. Check before editing an instruction file: if it is a target, edit its source, and every copy follows.",
                    List.of(
                            optional("path", TEXT, "Only the mirrors that have this file as source or target."),
                            LIMIT,
                            OFFSET),
                    given -> paged(Call.get("/mirrors"), given).with("path", given.pathOrNull("path"))),
            new McpTool(
                    "show_drift",
                    "Show drift",
                    "List the mirror targets and generated rule files that someone edited, which strayd holds and no longer updates. Give 'path' to get that file's edit as a unified diff.",
                    List.of(optional("path", TEXT, "One drifted file.")),
                    given -> given.has("path")
                            ? Call.get("/drift/diff").with("path", given.path("path"))
                            : Call.get("/drift")),
            new McpTool(
                    "agent_context",
                    "What an agent loads",
                    "Tell which instruction files a coding agent loads when started in a directory, in order, and which skills, subagents, commands and MCP servers it is offered, with sizes; what it skips and why; and how near it is to its limits. Use it when a rule or a skill seems to be ignored. An answer whose 'basis' is not 'recorded' was never checked against the real agent.",
                    CONTEXT,
                    given -> context(given.has("agent") ? "/context" : "/contexts", given),
                    List.of("offered", "skipped", "parts")),
            new McpTool(
                    "context_changes",
                    "What a branch changes for agents",
                    "Tell what the current branch, with its uncommitted work, changes in what coding agents load and are offered: files and items added, removed, changed, newly cut or skipped, and the tokens before and after. Use it before a pull request that touches instructions or skills.",
                    Stream.concat(
                                    Stream.of(required(
                                            "since",
                                            TEXT,
                                            "The branch, tag or commit to compare with, such as origin/main.")),
                                    CONTEXT.stream())
                            .toList(),
                    given -> context("/context/changes", given).with("since", given.text("since")),
                    List.of("changes")),
            new McpTool(
                    "lint",
                    "Check instruction files",
                    "Check the agent instruction files of a project for dead imports, globs that match nothing, stale paths and commands, lost text and leaked keys. Returns findings with file, line and remedy, errors first. Run it after editing such a file.",
                    List.of(DIR, LIMIT, OFFSET),
                    given -> paged(Call.get("/lint"), given)
                            .with("dir", given.path("dir"))
                            .withEach("env", given.agentVariables())));

    private ReadingTools() {}

    private static Call context(String route, ToolArguments given) {
        if (given.has("version") && !given.has("agent")) {
            throw ProblemException.badInput("bad_query", "a version is given without an agent", "Name the agent too.");
        }
        return Call.get(route)
                .with("agent", given.textOrNull("agent"))
                .with("version", given.textOrNull("version"))
                .with("dir", given.path("dir"))
                .with("file", given.pathOrNull("file"))
                .withEach("env", given.agentVariables());
    }

    private static Call paged(Call call, ToolArguments given) {
        return call.with("limit", given.number("limit", PAGE_SIZE)).with("offset", given.numberOrNull("offset"));
    }

    private static Call withTagsAndWorkspaces(Call call, ToolArguments given) {
        return call.withEach("tag", given.texts("tags")).withEach("workspace", given.texts("workspaces"));
    }
}

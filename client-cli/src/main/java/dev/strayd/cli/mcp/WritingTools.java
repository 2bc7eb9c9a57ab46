package dev.strayd.cli.mcp;

import static dev.strayd.cli.mcp.McpTool.ParameterType.FLAG;
import static dev.strayd.cli.mcp.McpTool.ParameterType.NUMBER;
import static dev.strayd.cli.mcp.McpTool.ParameterType.TEXT;
import static dev.strayd.cli.mcp.McpTool.ParameterType.TEXTS;
import static dev.strayd.cli.mcp.McpTool.ToolParameter.optional;
import static dev.strayd.cli.mcp.McpTool.ToolParameter.required;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Revision;
import java.nio.file.Path;
import java.util.List;

/** The MCP tools that change files. Each write is in the daemon's log, so the user can undo it. */
final class WritingTools {
    static final List<McpTool> ALL = List.of(
            new McpTool(
                    "edit_note",
                    "Edit a note",
                    "Replace the whole text of a note or an instruction file. Call read_note first: the edit is refused if the file has changed since that version. Its encoding, line endings and metadata are kept, and the old text stays in its history.",
                    List.of(
                            ReadingTools.NOTE,
                            required("content", TEXT, "The whole new text."),
                            required("version", NUMBER, "The version that read_note returned.")),
                    given -> Call.post(
                            "/content",
                            new Revision.Edit(given.note(), given.text("content"), given.number("version", 0)))),
            new McpTool(
                    "create_note",
                    "Create a note",
                    "Create a Markdown file, with any missing directories, and track it as a note. A file that exists is never replaced.",
                    List.of(
                            required("path", TEXT, "Where, ending in .md."),
                            required("content", TEXT, "Its text."),
                            optional("tags", TEXTS, "Its tags."),
                            optional("workspaces", TEXTS, "Its workspaces."),
                            optional("private", FLAG, "Never sync it to the user's other devices.")),
                    WritingTools::createNote),
            new McpTool(
                    "restore_note",
                    "Restore a version",
                    "Bring back an earlier version of a note or an instruction file. It becomes the newest version, so nothing is lost.",
                    List.of(ReadingTools.NOTE, required("version", NUMBER, "A version from note_history.")),
                    given -> Call.post(
                            "/history/restore", new Revision.Restore(given.note(), given.number("version", 0)))),
            new McpTool(
                    "resolve_drift",
                    "Resolve drift",
                    "End the drift of a file that show_drift lists. 'adopt' merges the edit into the source, so that every copy gets it; 'overwrite' discards it. Look at the diff first, and ask the user before discarding their edit. Adopt with dry_run first: if the reply has a 'guess', or a source that 'reaches' other projects, show that to the user.",
                    List.of(
                            required("path", TEXT, "The drifted file."),
                            required("action", TEXT, "What becomes of the edit.")
                                    .oneOf("adopt", "overwrite"),
                            optional("into", TEXT, "For adopt: the rule file that gets the added lines."),
                            optional("base", TEXT, "For adopt: whether the edit started from what strayd last wrote.")
                                    .oneOf("last", "older"),
                            optional("dry_run", FLAG, "For adopt: only show the diff of each source.")),
                    WritingTools::resolveDrift),
            new McpTool(
                    "fix_lint",
                    "Fix findings",
                    "Make the fixes for the findings that lint marks as fixable. Returns the diffs, and the findings that remain.",
                    List.of(ReadingTools.DIR, optional("dry_run", FLAG, "Only show the diffs.")),
                    WritingTools::fixLint));

    private WritingTools() {}

    private static Call createNote(ToolArguments given) {
        Path path = given.path("path").normalize();
        Boolean sync = given.flag("private") ? Boolean.FALSE : null;
        var note = new Note.New(
                path, given.text("content"), given.texts("tags"), given.texts("workspaces"), null, sync, true);
        return Call.post("/notes", note);
    }

    private static Call resolveDrift(ToolArguments given) {
        Path file = given.path("path");
        if (given.text("action").equals("adopt")) {
            Drift.Base base = given.has("base") ? Names.parse(Drift.Base.class, given.text("base")) : null;
            return Call.post(
                    "/drift/adopt", new Drift.Adopt(file, given.pathOrNull("into"), base, given.flag("dry_run")));
        }
        if (given.has("into") || given.has("base") || given.flag("dry_run")) {
            throw ProblemException.badInput(
                    "bad_request",
                    "'into', 'base' and 'dry_run' are only for 'adopt'",
                    "show_drift shows what 'overwrite' discards.");
        }
        return Call.post("/drift/overwrite", new Drift.Choice(file));
    }

    private static Call fixLint(ToolArguments given) {
        var fix = new Finding.Fix(given.path("dir"), null, null, null, given.agentVariables(), given.flag("dry_run"));
        return Call.post("/lint/fix", fix);
    }
}

package dev.strayd.rules.ruler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.Content;
import dev.strayd.disk.RealPaths;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The two files of a new rules folder. */
public final class InitTemplate {
    private static final String RULES = """
            # Project rules

            Say here what a coding agent should know first: how to build and test, and what it must not touch.
            """;

    private static final String SETTINGS = """
            # Every Markdown file in this folder is a rule. `strayctl rules apply` joins them into each agent's file.
            # All settings are optional, and `strayctl rules agents` lists the agents.

            # default_agents = ["claude", "codex", "cursor"]

            # [mcp_servers.docs]
            # url = "https://docs.example.com/mcp"

            # [agents.claude]
            # output_path = "docs/claude.md"

            # [gitignore]
            # local = true
            """;

    private InitTemplate() {}

    /** A file that exists is left alone. */
    public static List<PlannedFile> edits(ProjectState state, Path folder) {
        var edits = new ArrayList<PlannedFile>();
        new TreeMap<>(Map.of("AGENTS.md", RULES, "ruler.toml", SETTINGS)).forEach((name, text) -> {
            Path file = RealPaths.of(folder.resolve(name));
            if (Files.exists(file, NOFOLLOW_LINKS)) {
                state.reader().note(file + " exists already.");
            } else {
                edits.add(PlannedFile.release(file, Optional.empty(), Optional.of(new Content(text.getBytes(UTF_8)))));
            }
        });
        return edits;
    }
}

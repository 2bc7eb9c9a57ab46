package dev.strayd.rules.live;

import static java.util.stream.Collectors.joining;

import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.ShellWords;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the command that applies a watched project's rules. A bare {@code rules apply} would drop the watch's options. */
final class ApplyCommandLine {
    private ApplyCommandLine() {}

    static String of(RulesRequest request) {
        var words = new ArrayList<>(List.of(
                "strayctl", "rules", "apply", "--project-root", request.dir().toString()));
        if (request.agents() != null) {
            words.addAll(List.of("--agents", String.join(",", request.agents())));
        }
        if (request.config() != null) {
            words.addAll(List.of("--config", request.config().toString()));
        }
        addSwitch(words, "mcp", request.mcp());
        addSwitch(words, "gitignore", request.gitignore());
        addSwitch(words, "gitignore-local", request.gitignoreLocal());
        addSwitch(words, "backup", request.backup());
        addSwitch(words, "skills", request.skills());
        addSwitch(words, "subagents", request.subagents());
        addSwitch(words, "nested", request.nested());
        if (request.mcpOverwrite()) {
            words.add("--mcp-overwrite");
        }
        if (request.localOnly()) {
            words.add("--local-only");
        }
        return words.stream().map(ShellWords::of).collect(joining(" "));
    }

    private static void addSwitch(List<String> words, String name, @Nullable Boolean on) {
        if (on != null) {
            words.add((on ? "--" : "--no-") + name);
        }
    }
}

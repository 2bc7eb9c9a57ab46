package dev.strayd.cli;

import static java.util.stream.Collectors.joining;

import dev.strayd.spec.Resources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** A shell that strayctl has scripts for. The scripts' completions are generated from the commands. */
enum ShellDialect {
    BASH("sh", "bash"),
    ZSH("sh", "zsh"),
    FISH("fish");

    /** The file extensions of the script resources that make up this shell's functions. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> extensions;

    ShellDialect(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** Returns the script for {@code shell init}. It runs {@code launcher} if strayctl is not on the PATH. */
    String script(Path launcher, CommandSpec top) {
        return assemble(top, "init", "complete").replace("'@LAUNCHER@'", quoted(launcher.toString()));
    }

    /** Returns the completion file that a shell loads on demand. For zsh it ends in a call, as zsh runs the file. */
    String completion(CommandSpec top) {
        String script = assemble(top, "complete");
        return this == ZSH ? "#compdef strayctl\n" + script + "__strayctl_complete\n" : script;
    }

    private String assemble(CommandSpec top, String... parts) {
        var files = new ArrayList<>(List.of("files." + extensions.get(0)));
        for (String part : parts) {
            extensions.forEach(extension -> files.add(part + "." + extension));
        }
        return files.stream()
                .map(name -> Resources.text(ShellDialect.class, "/dev/strayd/cli/shell/" + name))
                .collect(joining("\n"))
                .replaceAll("(?m)^ *# shellcheck .*\n", "")
                .replace("        # @OFFERS@\n", completionCases("", top));
    }

    /** Returns one shell {@code case} branch for a command and for each below it, listing subcommands and options. */
    private String completionCases(String words, CommandSpec command) {
        var names = new ArrayList<>(command.subcommands().keySet());
        command.options().stream()
                .filter(option -> !option.hidden())
                .forEach(option -> names.add(option.longestName()));
        String offers = String.join(" ", names);
        var cases = new StringBuilder(
                this == FISH
                        ? "        case '" + words + "'; string split ' ' -- '" + offers + "'\n"
                        : "        '" + words + "') offers='" + offers + "' ;;\n");
        command.subcommands()
                .forEach((name, sub) -> cases.append(completionCases(words + " " + name, sub.getCommandSpec())));
        return cases.toString();
    }

    private String quoted(String text) {
        return "'" + (this == FISH ? text.replace("\\", "\\\\").replace("'", "\\'") : text.replace("'", "'\\''")) + "'";
    }
}

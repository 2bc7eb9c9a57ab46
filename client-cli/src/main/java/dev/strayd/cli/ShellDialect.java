package dev.strayd.cli;

import static java.util.stream.Collectors.joining;

import dev.strayd.spec.Resources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** The shells that there are functions for. What they complete comes from the commands themselves. */
enum ShellDialect {
    BASH("sh", "bash"),
    ZSH("sh", "zsh"),
    FISH("fish");

    /** Of the resources that this shell reads. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> extensions;

    ShellDialect(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** @param launcher what to run where {@code strayctl} is not on the path */
    String script(Path launcher, CommandSpec top) {
        return assemble(top, "init", "complete").replace("'@LAUNCHER@'", quoted(launcher.toString()));
    }

    /** Completion alone, as the file that a shell loads when it is first needed. zsh runs that file to complete. */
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

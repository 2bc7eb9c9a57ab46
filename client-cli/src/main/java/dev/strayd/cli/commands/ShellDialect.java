package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import dev.strayd.spec.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
        return Stream.concat(
                        Stream.of("files." + extensions.get(0)),
                        Stream.of(parts).flatMap(part -> extensions.stream().map(ending -> part + "." + ending)))
                .map(name -> Resources.text(ShellDialect.class, "/dev/strayd/cli/shell/" + name))
                .collect(joining("\n"))
                .replaceAll("(?m)^ *# shellcheck .*\n", "")
                .replace("        # @OFFERS@\n", completionCases("", top).collect(joining()));
    }

    /** A case for this command and each below it: its subcommands and options. */
    private Stream<String> completionCases(String words, CommandSpec command) {
        String offers = Stream.concat(
                        command.subcommands().keySet().stream(),
                        command.options().stream()
                                .filter(option -> !option.hidden())
                                .map(option -> option.longestName()))
                .collect(joining(" "));
        String own = this == FISH
                ? "        case '" + words + "'; string split ' ' -- '" + offers + "'\n"
                : "        '" + words + "') offers='" + offers + "' ;;\n";
        return Stream.concat(
                Stream.of(own),
                command.subcommands().entrySet().stream()
                        .flatMap(sub -> completionCases(
                                words + " " + sub.getKey(), sub.getValue().getCommandSpec())));
    }

    private String quoted(String text) {
        return "'" + (this == FISH ? text.replace("\\", "\\\\").replace("'", "\\'") : text.replace("'", "'\\''")) + "'";
    }
}

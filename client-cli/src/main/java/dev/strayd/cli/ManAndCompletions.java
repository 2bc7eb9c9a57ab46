package dev.strayd.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A build step that writes the release's shell completions and man page, from the commands' help texts. */
public final class ManAndCompletions {
    private ManAndCompletions() {}

    /** Writes the files. The only argument is the folder that becomes the release's {@code share/}. */
    public static void main(String[] args) throws IOException {
        CommandSpec top = new CommandLine(new Strayctl("").spec()).getCommandSpec();
        Map<String, String> files = Map.of(
                "bash-completion/completions/strayctl", ShellDialect.BASH.completion(top),
                "zsh/site-functions/_strayctl", ShellDialect.ZSH.completion(top),
                "fish/vendor_completions.d/strayctl.fish", ShellDialect.FISH.completion(top),
                "man/man1/strayctl.1", ManPage.of(top),
                "man/man1/strayd.1", ".so man1/strayctl.1\n");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = Path.of(args[0], file.getKey());
            Files.createDirectories(requireNonNull(path.getParent()));
            Files.writeString(path, file.getValue());
        }
    }
}

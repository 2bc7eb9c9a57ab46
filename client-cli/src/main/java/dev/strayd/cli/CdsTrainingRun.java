package dev.strayd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.ModelledAgents;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs the common commands against a throwaway daemon, so that the launcher can put the classes that both JVMs load
 * into class-data sharing (CDS) archives. The archives about halve every later start.
 */
public final class CdsTrainingRun {
    private CdsTrainingRun() {}

    /** Runs the commands. The only argument is an empty folder to work in. */
    public static void main(String[] args) throws IOException {
        Path scratch = Path.of(args[0]);
        Path project = scratch.resolve("home/project");
        Files.createDirectories(project.resolve(".git"));
        Files.writeString(project.resolve(".gitignore"), "*.log\n/build/\n**/a?c*\n");
        String source = Files.writeString(project.resolve("README.md"), "---\nstrayfiles:\n  tags: []\n---\n")
                .toString();
        String target = Files.writeString(project.resolve("AGENTS.md"), "old\n").toString();

        var environment = new HashMap<>(System.getenv());
        environment.remove("STRAYD_DB");
        environment.put("HOME", scratch.resolve("home").toString());
        environment.put("STRAYD_HOME", scratch.resolve("state").toString());
        environment.put("STRAYD_PORT", "0");
        var nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        Consumer<List<String>> run = words -> Main.run(words, environment, nowhere, nowhere);
        try {
            run.accept(List.of("watch", project.toString()));
            run.accept(List.of("mirror", "add", source, target));
            run.accept(List.of("undo"));
            run.accept(List.of("rules", "init", "--project-root", project.toString()));
            Files.writeString(
                    project.resolve(".ruler/ruler.toml"), "[mcp_servers.a]\ncommand = \"a\"\nargs = [\"b\"]\n");
            run.accept(List.of("rules", "watch", "--project-root", project.toString()));
            run.accept(List.of("add", project.toString(), "-t", "work", "--tmp"));
            run.accept(List.of("shell", "init", "bash"));
            run.accept(List.of("context", project.toString(), "--agent", ModelledAgents.IDS.get(0)));
            run.accept(List.of("lint", project.toString()));
            Stream.of("list", "cd", "status", "files", "roots", "mirror", "drift", "log", "token", "help")
                    .map(List::of)
                    .forEach(run);
        } finally {
            run.accept(List.of("daemon", "stop"));
        }
    }
}

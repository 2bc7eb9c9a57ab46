package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;

/** A temporary home folder, with short file operations on paths relative to it. */
public record Home(Path top) {
    public Path path(String name) {
        return top.resolve(name);
    }

    public Path write(String name, String text) {
        return write(name, text.getBytes(UTF_8));
    }

    public Path write(String name, byte[] bytes) {
        return io(() -> {
            Files.createDirectories(path(name).getParent());
            return Files.write(path(name), bytes);
        });
    }

    public Path folder(String name) {
        return io(() -> Files.createDirectories(path(name)));
    }

    public String read(String name) {
        return io(() -> Files.readString(path(name)));
    }

    public Path link(String name, String destination) {
        return io(() -> Files.createSymbolicLink(path(name), path(destination)));
    }

    public void move(String from, String to) {
        io(() -> Files.move(path(from), path(to), ATOMIC_MOVE));
    }

    public void saveByRename(String name, String text) {
        write(name + ".swp", text);
        move(name + ".swp", name);
    }

    public void delete(String name) {
        sh("rm -rf \"$1\"", name);
    }

    /** Runs a shell script in the home folder, asserts that it succeeds, and returns what it printed. */
    public String sh(String script, String... arguments) {
        var command = new ArrayList<>(List.of("sh", "-ec", script, "sh"));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).directory(top.toFile()).redirectErrorStream(true);
        builder.environment().keySet().retainAll(Set.of("PATH", "LC_ALL"));
        builder.environment().putAll(Map.of("HOME", top.toString(), "GIT_CONFIG_NOSYSTEM", "1"));
        for (String role : List.of("AUTHOR", "COMMITTER")) {
            builder.environment()
                    .putAll(Map.of("GIT_" + role + "_NAME", "test", "GIT_" + role + "_EMAIL", "test@localhost"));
        }
        return io(() -> {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
            return output;
        });
    }

    /** Skips the test if a program is missing, as Git may be on a fresh machine. {@code .ci/run} installs Git. */
    public void assumeInstalled(String program) {
        assumeFalse(sh("command -v \"$1\" || true", program).isBlank(), program + " is not installed");
    }

    public static <T> T io(Callable<T> action) {
        try {
            return action.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}

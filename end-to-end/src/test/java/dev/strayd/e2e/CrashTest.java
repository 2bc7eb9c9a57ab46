package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Kills the daemon at random moments during a stream of saves: 5 times, or 200 with {@code -Dstrayd.long=true}. */
class CrashTest extends CliFixture {
    private static final int KILLS = Boolean.getBoolean("strayd.long") ? 200 : 5;
    private static final List<String> COPIES = List.of("out/a.md", "out/b.md", "out/c.md");
    private static final List<String> GENERATED = List.of("p/CLAUDE.md", "p/AGENTS.md");
    private static final Pattern COMPLETE_SAVE = Pattern.compile("(?s).*Save (\\d+) begins\n-++\nSave \\1 ends\n.*");

    private final Random random = new Random(Long.getLong("strayd.seed", 7));
    private final List<String> forced = new ArrayList<>();
    private int saves;

    @Test
    void outputsStayWholeNoEditIsLostAndAllConverges() throws IOException {
        write("state/config.yml", "log:\n  keep_megabytes: 4000\n");
        write("p/.ruler/ruler.toml", "default_agents = [\"claude\", \"codex\"]\n");
        save();
        try (var daemon = new RealDaemon(home)) {
            daemon.start();
            daemon.post("/roots", Map.of("path", home.resolve("p").toString()));
            daemon.post("/rules/watch", Map.of("dir", home.resolve("p").toString()));
            COPIES.forEach(copy -> daemon.post("/mirrors", mirrorTo(copy, false)));
            daemon.post("/mirrors", mirrorTo("out/forced.md", true));
            String held = daemon.post("/mirrors", mirrorTo("out/held.md", false))
                    .get("id")
                    .asText();

            for (int kill = 0; kill < KILLS; kill++) {
                String edit = "Held " + kill;
                writeByRename("out/held.md", edit);
                // This edit gets overwritten, so the kill may come while the edit's only copy is moving to the log.
                forced.add("Forced " + kill);
                writeByRename("out/forced.md", "Forced " + kill);
                saveUntil(CompletableFuture.runAsync(
                        daemon::close, CompletableFuture.delayedExecutor(random.nextInt(400), TimeUnit.MILLISECONDS)));

                for (String output :
                        Stream.concat(COPIES.stream(), GENERATED.stream()).toList()) {
                    assertThat(COMPLETE_SAVE.matcher(read(output)).matches())
                            .as("%s is whole after kill %d", output, kill)
                            .isTrue();
                }
                daemon.start();
                daemon.settle();
                assertConverged(daemon);
                assertThat(read("out/held.md")).isEqualTo(edit);
                daemon.post("/mirrors/" + held + "/sync", Map.of());
            }

            assertThat(daemon.get("/log?edits=true&path=" + home.resolve("out/forced.md"))
                            .valueStream()
                            .flatMap(write -> daemon.get("/log/" + write.get("id") + "/diff")
                                    .get("diff")
                                    .asText()
                                    .lines())
                            .filter(line -> line.startsWith("-Forced"))
                            .map(line -> line.substring(1)))
                    .containsAll(forced);
        }
    }

    private void assertConverged(RealDaemon daemon) throws IOException {
        for (String copy :
                Stream.concat(COPIES.stream(), Stream.of("out/forced.md")).toList()) {
            assertThat(read(copy).equals(read("source.md")))
                    .as("%s is current", copy)
                    .isTrue();
        }
        for (String generated : GENERATED) {
            assertThat(read(generated).contains(read("p/.ruler/AGENTS.md")))
                    .as("%s is current", generated)
                    .isTrue();
        }
        assertThat(daemon.get("/drift").findValuesAsText("path"))
                .containsExactly(home.resolve("out/held.md").toString());
        assertThat(daemon.get("/status").get("damaged_databases")).isEmpty();
        assertThat(run("find", "out", "p", "-name", ".strayd-*").exits(0).out()).isEmpty();
    }

    private void saveUntil(CompletableFuture<Void> killed) throws IOException {
        var pace = new Random(random.nextLong());
        while (!killed.isDone()) {
            save();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pace.nextInt(15)));
        }
    }

    /** Saves both sources, in place and by rename in turns, with a text that takes several system calls to write. */
    private void save() throws IOException {
        String text =
                "Save " + ++saves + " begins\n" + "-".repeat(1 + saves * 7919 % 40_000) + "\nSave " + saves + " ends\n";
        for (String source : List.of("source.md", "p/.ruler/AGENTS.md")) {
            if (saves % 2 == 0) {
                writeByRename(source, text);
            } else {
                write(source, text);
            }
        }
    }

    private void writeByRename(String name, String text) throws IOException {
        Files.move(write("draft", text), home.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private Map<String, ?> mirrorTo(String target, boolean overwrite) {
        return Map.of(
                "source",
                home.resolve("source.md").toString(),
                "target",
                home.resolve(target).toString(),
                "parents",
                true,
                "overwrite",
                overwrite);
    }

    private String read(String name) throws IOException {
        return Files.readString(home.resolve(name));
    }
}

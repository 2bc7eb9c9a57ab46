package dev.strayd.e2e;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Syncs three daemons through one repository, under seeded random edits, moves, outages and kills. Set {@code
 * strayd.long} for a longer run, and {@code strayd.seed} for another sequence.
 */
class ConvergenceTest extends CliFixture {
    private static final int STEPS = Boolean.getBoolean("strayd.long") ? 1500 : 120;

    private final Random random = new Random(Long.getLong("strayd.seed", 7));
    private final List<RealDaemon> devices = new ArrayList<>();
    private final Map<String, Set<String>> saved = new TreeMap<>();
    private final Set<String> removed = new HashSet<>();

    @AfterEach
    void killDaemons() {
        devices.forEach(RealDaemon::close);
    }

    @Test
    void allConvergeAndNoSavedTextIsLost() throws IOException {
        assumeWorks("git init -q --bare remote.git");
        for (String name : List.of("a", "b", "c")) {
            var device = new RealDaemon(home.resolve(name));
            devices.add(device);
            write(name + "/state/config.yml", "notes:\n  keep_versions: 10000\nsync:\n  pull_seconds: 1\n");
            device.start();
            setOnline(device, true);
            device.post(
                    "/roots",
                    Map.of(
                            "path",
                            Files.createDirectories(device.home.resolve("notes"))
                                    .toString()));
            device.post(
                    "/sync/setup", Map.of("remote", device.home.resolve("link").toString(), "name", name));
        }
        for (int step = 0; step < STEPS; step++) {
            takeRandomStep(devices.get(random.nextInt(devices.size())), step);
        }
        for (RealDaemon device : devices) {
            setOnline(device, true);
        }
        syncAll();
        assertNothingIsLost();

        // Resolving a conflict can cause another on a different device, so this repeats until none is left.
        for (int round = 0;
                round < 10
                        && devices.stream()
                                .anyMatch(device -> !device.get("/conflicts").isEmpty());
                round++) {
            for (RealDaemon device : devices) {
                device.post("/sync/now", Map.of());
                device.get("/conflicts").forEach(conflict -> resolve(device, conflict));
                device.post("/sync/now", Map.of());
            }
            syncAll();
        }
        assertNothingIsLost();
        Map<String, String> texts = textsOf(devices.get(0));
        assertThat(texts.keySet())
                .containsAll(saved.keySet().stream()
                        .filter(id -> !removed.contains(id))
                        .toList());
        assertThat(texts.values()).isNotEmpty().noneMatch(text -> text.contains("<<<<<<<"));
        for (RealDaemon device : devices) {
            assertThat(textsOf(device)).as(device.home.toString()).isEqualTo(texts);
            assertThat(device.get("/conflicts")).isEmpty();
            assertThat(device.get("/warnings")).isEmpty();
            assertThat(device.get("/sync").get("held")).isEmpty();
        }
    }

    private void takeRandomStep(RealDaemon device, int step) throws IOException {
        device.settle();
        JsonNode notes = device.get("/notes");
        int pick = random.nextInt(100);
        if (notes.isEmpty() || pick < 6) {
            String text = "a\n\nb\n\nc\n\nd\n\n" + step + "\n";
            String id = device.post(
                            "/notes",
                            Map.of(
                                    "path",
                                    device.home.resolve("notes/" + step + ".md").toString(),
                                    "content",
                                    text))
                    .get("id")
                    .asText();
            saved.put(id, new HashSet<>(Set.of(text)));
            return;
        }
        JsonNode note = notes.get(random.nextInt(notes.size()));
        String id = note.get("id").asText();
        Path path = Path.of(note.get("path").asText());
        try {
            if (pick < 50) {
                edit(id, path, step);
            } else if (pick < 58) {
                Files.move(path, device.home.resolve("notes/moved-" + step + ".md"), ATOMIC_MOVE);
            } else if (pick < 61) {
                removed.add(id);
                device.attempt("DELETE", "/notes/" + id, null);
            } else if (pick < 68) {
                setOnline(device, random.nextInt(3) > 0);
            } else if (pick < 72) {
                edit(id, path, step);
                killDuringARound(device);
            } else if (pick < 76) {
                device.get("/conflicts").forEach(conflict -> resolve(device, conflict));
            } else {
                device.attempt("POST", "/sync/now", Map.of());
            }
        } catch (NoSuchFileException e) {
            assertThat(removed).as("only a removal takes a file away").contains(id);
        }
    }

    private void edit(String id, Path path, int step) throws IOException {
        String whole = Files.readString(path);
        String[] lines = bodyOf(whole).split("\n", -1);
        lines[2 * random.nextInt(lines.length / 2)] = "edit " + step;
        String body = String.join("\n", lines);
        if (whole.contains(id)) {
            Files.move(
                    Files.writeString(path.resolveSibling("saving.tmp"), whole.replace(bodyOf(whole), body)),
                    path,
                    ATOMIC_MOVE);
            saved.get(id).add(body);
        }
    }

    private void killDuringARound(RealDaemon device) throws IOException {
        var unused = device.begin("POST", "/sync/now", Map.of());
        // This pause waits for nothing. It only picks a random moment for the kill.
        LockSupport.parkNanos(Duration.ofMillis(random.nextInt(120)).toNanos());
        device.close();
        device.start();
    }

    /** Resolves a conflict for a random side. Accepts 404, since a background sync may have just resolved it. */
    private void resolve(RealDaemon device, JsonNode conflict) {
        assertThat(device.attempt(
                                "POST",
                                "/conflicts/" + conflict.get("id").asText() + "/resolve",
                                Map.of("keep", random.nextBoolean() ? "local" : "remote"))
                        .status())
                .isIn(200, 404);
    }

    private void setOnline(RealDaemon device, boolean online) throws IOException {
        Files.deleteIfExists(device.home.resolve("link"));
        if (online) {
            Files.createSymbolicLink(device.home.resolve("link"), home.resolve("remote.git"));
        }
    }

    private void syncAll() {
        for (int round = 0; round < 3; round++) {
            devices.forEach(device -> device.post("/sync/now", Map.of()));
        }
    }

    private void assertNothingIsLost() {
        saved.forEach((id, texts) -> assertThat(devices.stream().flatMap(device -> {
                    RealDaemon.JsonResponse history = device.attempt("GET", "/history?of=" + id, null);
                    return history.status() != 200
                            ? Stream.empty()
                            : history.body()
                                    .valueStream()
                                    .map(version -> bodyOf(
                                            device.get("/content?of=" + id + "&version=" + version.get("version"))
                                                    .get("content")
                                                    .asText()));
                }))
                .as(id)
                .containsAll(texts));
    }

    private static Map<String, String> textsOf(RealDaemon device) throws IOException {
        var texts = new TreeMap<String, String>();
        for (JsonNode note : device.get("/notes")) {
            texts.put(
                    note.get("id").asText(),
                    bodyOf(Files.readString(Path.of(note.get("path").asText()))));
        }
        return texts;
    }

    private static String bodyOf(String text) {
        return text.replaceFirst("(?s)^---\n.*?\n---\n\n", "");
    }
}

package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs seeded random saves, edits, adopts, undos, link swaps, changes of mirrors and rules, and kills against the real
 * daemon. After each step no line of the person's is lost, only declared files have changed, and the daemon is at rest.
 */
class WritesModelTest {
    private static final int STEPS =
            Integer.getInteger("strayd.steps", Boolean.getBoolean("strayd.long") ? 10_000 : 200);

    /** The ending of the backup that rules make beside a file that they replace. */
    private static final String BACKUP = "\\.bak(\\.\\d+)?$";

    private static final List<String> PROJECTS = List.of("p", "q");
    private static final String SKILL = "skills/ship/SKILL.md";
    private static final List<String> SOURCES =
            List.of("src/one.md", "src/two.md", "p/.ruler/AGENTS.md", "q/.ruler/AGENTS.md", "p/.ruler/" + SKILL);
    private static final List<String> TARGETS =
            List.of("a/copy.md", "b/copy.md", "c/one.md", "p/.ruler/shared.md", "q/.ruler/shared.md");
    private static final List<String> GENERATED = List.of("p/CLAUDE.md", "q/CLAUDE.md", "p/.claude/" + SKILL);
    private static final List<String> BYSTANDERS =
            List.of("a/mine.md", "p/README.md", "p/.claude/skills/own/SKILL.md", "away/copy.md", "away/ship/SKILL.md");

    /** Folders that are swapped for a link, each with a place that the link may lead to. */
    private static final List<List<String>> LINKS = List.of(
            List.of("a", "away"),
            List.of("b", "p/.ruler"),
            List.of("c", "src"),
            List.of("p/.claude/skills", "p/.ruler/skills"),
            List.of("p/.claude/skills", "away"));

    private final Random random = new Random(Long.getLong("strayd.seed", 7));
    private final List<String> history = new ArrayList<>();
    private final Map<String, Integer> successes = new TreeMap<>();

    /** For each line that has left the disk, the write whose replaced bytes hold it. */
    private final Map<String, Long> keptBy = new HashMap<>();

    private final Set<String> everDeclared = new HashSet<>(concat(SOURCES, TARGETS));

    private RealDaemon daemon;
    private PersonsFiles files;
    private boolean mayChangeSources;
    private boolean mayChangeNothing;

    @AfterEach
    void killDaemon() {
        daemon.close();
    }

    @Test
    void nothingIsLostNothingElseChangesAndItComesToRest(@TempDir Path top) throws IOException {
        daemon = new RealDaemon(top.toRealPath());
        files = new PersonsFiles(daemon.home.resolve("files"));
        for (String name : concat(SOURCES, BYSTANDERS)) {
            files.save(name, files.newLine() + "\n");
        }
        for (String folder : List.of("b", "c")) {
            Files.createDirectories(files.path(folder));
        }
        daemon.start();
        Map<String, String> before = files.snapshot();
        files.changedByDaemon(before, before);
        for (int step = 0; step < STEPS; step++) {
            mayChangeSources = false;
            mayChangeNothing = false;
            List<String> outputs = declaredOutputs();
            takeRandomStep();
            daemon.settle();
            Map<String, String> after = files.snapshot();
            String where = "step " + step + ", after "
                    + String.join("\n", history.subList(Math.max(0, history.size() - 15), history.size()));
            assertAtRest(after, where);
            assertOnlyOutputsChanged(before, after, concat(outputs, declaredOutputs()), where);
            assertNothingIsLost(after, where);
            before = after;
        }
        // A run in which the daemon refused everything would prove nothing.
        assertThat(successes).containsKeys("/drift/adopt", "/undo", "/mirrors", "/rules/watch");
        assertThat(keptBy).isNotEmpty();
        for (String line : files.missingFrom(before)) {
            assertThat(replacedLines(keptBy.get(line))).contains(line);
        }
        System.out.println(STEPS + " steps; commands that succeeded: " + successes + "; lines recovered from the log: "
                + keptBy.size());
    }

    private void takeRandomStep() throws IOException {
        int pick = random.nextInt(1000);
        if (pick < 200) {
            edit(any(SOURCES));
        } else if (pick < 380) {
            edit(any(concat(TARGETS, GENERATED)));
        } else if (pick < 390) {
            String name = any(concat(TARGETS, GENERATED));
            history.add("delete the backups and " + name);

            for (String backup : files.snapshot().keySet()) {
                if (backup.matches(".*" + BACKUP)) {
                    files.delete(backup);
                }
            }
            files.delete(name);
        } else if (pick < 430) {
            List<String> link = any(LINKS);
            history.add("swap " + link);
            files.swapLink(link.get(0), link.get(1));
        } else if (pick < 990) {
            RealDaemon.JsonResponse reply = beginCommand().join();
            history.add(
                    "  -> " + reply.status() + " " + reply.body().path("code").asText());
            assertThat(reply.status())
                    .as("%s: %s", history.get(history.size() - 2), reply.body())
                    .isLessThan(500);
        } else {
            edit(any(SOURCES));
            var unused = beginCommand();
            // This pause waits for nothing. It only picks a random moment for the kill.
            LockSupport.parkNanos(Duration.ofMillis(random.nextInt(15)).toNanos());
            history.add("kill");
            daemon.close();
            daemon.start();
            mayChangeNothing = false;
            successes.merge("kill", 1, Integer::sum);
        }
    }

    /** Appends a line, replaces one, or rewrites the whole file, which also keeps the files small. */
    private void edit(String name) throws IOException {
        String old = files.read(name);
        String line = files.newLine();
        List<String> existing = PersonsFiles.linesIn(old).stream().sorted().toList();
        boolean rewrite = random.nextInt(10) == 0 || existing.size() > 20;
        boolean replace = random.nextInt(3) == 0 && !existing.isEmpty();
        history.add((rewrite ? "rewrite " : replace ? "change " : "append to ") + name + ": " + line);
        files.save(name, rewrite ? line + "\n" : replace ? old.replace(any(existing), line) : old + "\n" + line + "\n");
    }

    private CompletableFuture<RealDaemon.JsonResponse> beginCommand() {
        List<JsonNode> drifted = daemon.get("/drift").valueStream().toList();
        List<JsonNode> mirrors = daemon.get("/mirrors").valueStream().toList();
        List<JsonNode> log = daemon.get("/log?limit=12").valueStream().toList();
        int pick = random.nextInt(100);
        if (pick < 30 && !drifted.isEmpty()) {
            mayChangeSources = pick < 20;
            return send(
                    "POST",
                    pick < 20 ? "/drift/adopt" : "/drift/overwrite",
                    Map.of("path", any(drifted).get("path").asText()));
        } else if (pick < 52 && !log.isEmpty()) {
            mayChangeSources = true;
            Map<String, ?> which = random.nextBoolean()
                    ? Map.of()
                    : Map.of(
                            "id",
                            any(log).get("id").asLong(),
                            "whole_command",
                            random.nextBoolean(),
                            "force",
                            random.nextBoolean());
            return send("POST", "/undo", which).thenApply(reply -> {
                mayChangeNothing = reply.status() != 200;
                return reply;
            });
        } else if (pick < 66 && !mirrors.isEmpty()) {
            String mirror = "/mirrors/" + any(mirrors).get("id");
            return switch (random.nextInt(3)) {
                case 0 -> send("DELETE", mirror + "?delete_target=" + random.nextBoolean(), null);
                case 1 ->
                    send(
                            "PATCH",
                            mirror,
                            Map.of("enabled", random.nextInt(4) > 0, "overwrite", random.nextInt(4) == 0));
                default -> send("POST", mirror + "/sync", Map.of());
            };
        } else if (pick < 84) {
            String source = any(List.of("src/one.md", "src/two.md", "a/copy.md", "p/CLAUDE.md", "q/CLAUDE.md"));
            return send(
                    "POST",
                    "/mirrors",
                    Map.of(
                            "source",
                            files.path(source).toString(),
                            "target",
                            files.path(any(TARGETS)).toString()));
        }
        String command = any(List.of("watch", "watch", "watch", "apply", "revert"));
        return send(
                "POST",
                "/rules/" + command,
                Map.of("dir", files.path(any(PROJECTS)).toString(), "agents", List.of("claude")));
    }

    private CompletableFuture<RealDaemon.JsonResponse> send(String method, String route, Map<String, ?> body) {
        history.add((method + " " + route + " " + (body == null ? "" : new TreeMap<>(body)))
                .replace(files.path("") + "/", ""));
        return daemon.begin(method, route, body).thenApply(reply -> {
            if (reply.status() < 300) {
                successes.merge(route.replaceAll("/\\d+|\\?.*", ""), 1, Integer::sum);
            }
            return reply;
        });
    }

    /** Returns the mirrors' targets and the files that rules generate. */
    private List<String> declaredOutputs() {
        var outputs = new ArrayList<String>();
        daemon.get("/mirrors")
                .forEach(mirror -> outputs.add(files.nameOf(mirror.get("target").asText())));
        outputs.addAll(concat(GENERATED, List.of("p/.gitignore", "q/.gitignore")));
        return outputs;
    }

    private void assertAtRest(Map<String, String> settled, String where) throws IOException {
        JsonNode newest = daemon.get("/log?limit=1");
        daemon.settle();
        assertThat(daemon.get("/log?limit=1")).as("at rest: %s", where).isEqualTo(newest);
        assertThat(files.snapshot()).as("at rest: %s", where).isEqualTo(settled);
        for (JsonNode mirror : daemon.get("/mirrors")) {
            if (mirror.get("state").asText().equals("synced")) {
                assertThat(filledLines(mirror.get("target")))
                        .as("called synced: %s", where)
                        .isEqualTo(filledLines(mirror.get("source")));
            }
        }
    }

    /** Blank lines are left out, since a target that differs only in those is up to date. */
    private static List<String> filledLines(JsonNode path) throws IOException {
        return Files.readAllLines(Path.of(path.asText())).stream()
                .filter(line -> !line.isBlank())
                .toList();
    }

    /** An output may be written where a link in its folders leads, but a file there may never be deleted. */
    private void assertOnlyOutputsChanged(
            Map<String, String> before, Map<String, String> after, List<String> outputs, String where)
            throws IOException {
        var allowed = new HashSet<>(outputs);
        if (mayChangeSources) {
            // An adopt writes to what an output is made from, and an undo to a file that once was a source or an
            // output.
            allowed.addAll(everDeclared);
        }
        for (String output : List.copyOf(allowed)) {
            Optional.of(files.realName(output)).filter(after::containsKey).ifPresent(allowed::add);
        }
        everDeclared.addAll(allowed);
        daemon.get("/mirrors")
                .forEach(mirror ->
                        everDeclared.add(files.nameOf(mirror.get("source").asText())));
        Stream<String> changed =
                files.changedByDaemon(before, after).stream().map(name -> name.replaceFirst(BACKUP, ""));
        assertThat(changed).as("changed files: %s", where).isSubsetOf(mayChangeNothing ? Set.of() : allowed);
    }

    private void assertNothingIsLost(Map<String, String> snapshot, String where) {
        Set<String> missing = files.missingFrom(snapshot);
        keptBy.keySet().retainAll(missing);
        missing.removeAll(keptBy.keySet());
        if (!missing.isEmpty()) {
            for (JsonNode write : daemon.get("/log?limit=50")) {
                long id = write.get("id").asLong();
                if (!missing.isEmpty()) {
                    replacedLines(id).stream().filter(missing::remove).forEach(line -> keptBy.put(line, id));
                }
            }
        }
        assertThat(missing).as("lost lines: %s", where).isEmpty();
    }

    /** Returns the person's lines among what {@code strayctl log show ID --before} prints. */
    private Set<String> replacedLines(long write) {
        return PersonsFiles.linesIn(daemon.text("/log/" + write + "/before").orElse(""));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

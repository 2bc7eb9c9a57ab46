package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.IoErrors;
import dev.strayd.disk.PrivateFiles;
import dev.strayd.spec.ProblemException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The private, bare clone. It has one line of commits, and each step costs what has changed and not what is there. */
final class BareClone {
    static final String BRANCH = "strayd";
    static final int MAX_OBJECT_BYTES = 32 << 20;

    private static final String FETCHED = "refs/fetched/" + BRANCH;
    private static final Pattern ENTRY = Pattern.compile("(?m)^:\\d+ \\d+ \\w+ (\\w+) (\\w)\\w*\\t([\\w./-]+)$");

    private final Path folder;
    private final Git git;

    BareClone(Path folder, ProcessRunner processes) {
        this.folder = folder;
        this.git = new Git(processes, List.of("--git-dir=" + folder, "-c", "core.fsync=committed"));
    }

    /** The remote's newest commit; empty if it does not have the branch. */
    Optional<String> fetch(String remote) {
        if (Files.notExists(folder.resolve("HEAD"))) {
            git.run("init", "--quiet", "--bare", "--template=");
        }
        // By a pattern, so that a branch which is not there is no error.
        reach(git.attempt(
                "fetch",
                "--quiet",
                "--prune",
                "--no-tags",
                "--no-write-fetch-head",
                "--",
                remote,
                "+refs/heads/" + BRANCH + "*:" + FETCHED + "*"));
        return Optional.of(git.attempt("rev-parse", "--quiet", "--verify", FETCHED)
                        .out()
                        .strip())
                .filter(commit -> !commit.isEmpty());
    }

    /** Returns false if another device was first. */
    boolean push(String remote, String commit) {
        ProcessRunner.Result<String> result =
                git.attempt("push", "--porcelain", "--no-signed", "--", remote, commit + ":refs/heads/" + BRANCH);
        if (result.exit() != 0
                && (result.out() + result.complaint())
                        .matches("(?s).*(\\[rejected]|cannot lock ref|failed to update ref|incorrect old value).*")) {
            return false;
        }
        reach(result);
        return true;
    }

    /**
     * For each object that differs, the blobs that it has been since, the oldest first. An object that is gone has none.
     *
     * @param history how many of those are wanted
     */
    Map<String, List<String>> changes(Optional<String> seen, String head, int history) {
        Optional<String> from = seen.filter(this::has);
        var earlier = new HashMap<String, Deque<String>>();
        ENTRY.matcher(git.run(
                        "log",
                        "--raw",
                        "--root",
                        "--no-abbrev",
                        "--no-renames",
                        "--no-color",
                        "--no-show-signature",
                        "--format=",
                        "--diff-filter=AM",
                        "--max-count=50000",
                        from.map(commit -> commit + "..").orElse("") + head,
                        "--"))
                .results()
                .forEach(entry -> {
                    Deque<String> blobs = earlier.computeIfAbsent(entry.group(3), unused -> new ArrayDeque<>());
                    if (blobs.size() < history) {
                        blobs.addFirst(entry.group(1));
                    }
                });
        var changes = new TreeMap<String, List<String>>();
        ENTRY.matcher(git.run(
                        "diff-tree",
                        "-r",
                        "--no-renames",
                        from.orElseGet(() -> git.run("hash-object", "-t", "tree", "--stdin")),
                        head))
                .results()
                .forEach(entry -> changes.put(
                        entry.group(3),
                        entry.group(2).equals("D")
                                ? List.of()
                                : Stream.concat(
                                                earlier.getOrDefault(entry.group(3), new ArrayDeque<>()).stream()
                                                        .filter(blob -> !blob.equals(entry.group(1))),
                                                Stream.of(entry.group(1)))
                                        .toList()));
        return changes;
    }

    /** Lets the reader take the objects one by one, in this order. One that is absent or too large comes as empty. */
    void read(List<String> names, Consumer<Supplier<Optional<byte[]>>> reader) {
        Git.require(git.attempt(
                names.stream().map(name -> name + "\n").collect(joining()).getBytes(UTF_8),
                out -> {
                    reader.accept(() -> next(out));
                    return out.transferTo(OutputStream.nullOutputStream());
                },
                "cat-file",
                "--batch"));
    }

    Optional<byte[]> read(String commit, String object) {
        return Git.require(
                git.attempt((commit + ":" + object + "\n").getBytes(UTF_8), BareClone::next, "cat-file", "--batch"));
    }

    /** It says nothing of who made it or why, since a remote is not to learn that. */
    String commit(Optional<String> parent, Map<String, byte[]> objects, Instant time) {
        var stream = new ByteArrayOutputStream();
        stream.writeBytes(("commit refs/made\nmark :1\ncommitter strayd <strayd@localhost> " + time.getEpochSecond()
                        + " +0000\ndata 5\nSync\n"
                        + parent.map(commit -> "from " + commit + "\n").orElse(""))
                .getBytes(UTF_8));
        objects.forEach((name, bytes) -> {
            stream.writeBytes(("M 100644 inline " + name + "\ndata " + bytes.length + "\n").getBytes(UTF_8));
            stream.writeBytes(bytes);
        });
        stream.writeBytes("\n\nget-mark :1\ndone\n".getBytes(UTF_8));
        return Git.require(git.attempt(
                stream.toByteArray(),
                out -> new String(out.readAllBytes(), UTF_8).strip(),
                "fast-import",
                "--quiet",
                "--force",
                "--done"));
    }

    boolean has(String commit) {
        return git.attempt("cat-file", "-e", commit).exit() == 0;
    }

    /** Packs what has gathered, and keeps this commit even if the remote loses it. */
    void tidy(String seen) {
        git.run("update-ref", "refs/seen", seen);
        git.run("-c", "gc.autoDetach=false", "gc", "--auto", "--quiet");
    }

    /** A Git that was killed leaves its locks, and nobody else works here. */
    void unlock() {
        delete(path -> path.toString().endsWith(".lock"));
    }

    void destroy() {
        delete(path -> true);
    }

    private void delete(Predicate<Path> going) {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            for (Path path : all.filter(going).sorted(Comparator.reverseOrder()).toList()) {
                PrivateFiles.delete(path);
            }
        } catch (IOException e) {
            throw IoErrors.problem(folder, e);
        }
    }

    private static Optional<byte[]> next(InputStream out) {
        try {
            var line = new StringBuilder();
            for (int next = out.read(); next != '\n'; next = out.read()) {
                if (next < 0) {
                    throw new EOFException("Git stopped early");
                }
                line.append((char) next);
            }
            String[] header = line.toString().split(" ", -1);
            if (header.length < 3) {
                return Optional.empty();
            }
            long size = Long.parseLong(header[2]);
            Optional<byte[]> bytes =
                    size > MAX_OBJECT_BYTES ? Optional.empty() : Optional.of(out.readNBytes((int) size));
            out.skipNBytes(bytes.isPresent() ? 1 : size + 1);
            return bytes;
        } catch (IOException e) {
            throw ProblemException.failed("git_failed", "the clone cannot be read: " + e.getMessage(), "Try again.");
        }
    }

    private static void reach(ProcessRunner.Result<String> result) {
        if (result.exit() != 0) {
            throw ProblemException.failed(
                    "offline",
                    "the remote cannot be reached: " + Git.causeOf(result),
                    "Check that `git ls-remote` works on it without asking anything.");
        }
    }
}

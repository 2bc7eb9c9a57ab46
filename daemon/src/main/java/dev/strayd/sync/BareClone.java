package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.IoErrors;
import dev.strayd.disk.PrivateFiles;
import dev.strayd.git.GitRunner;
import dev.strayd.git.ProcessRunner;
import dev.strayd.git.ProcessRunner.OutputParser;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.spec.ProblemException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The daemon's own bare clone of the remote. Its history is linear, and each step costs only what has changed. */
final class BareClone {
    static final String BRANCH = "strayd";
    private static final int MAX_OBJECT_BYTES = 32 << 20;
    private static final String FETCHED = "refs/fetched/" + BRANCH;
    /** Matches a line of Git's raw diff format. The groups are the new blob's id, the status letter and the path. */
    private static final Pattern RAW_DIFF_LINE =
            Pattern.compile("(?m)^:\\d+ \\d+ \\w+ (\\w+) (\\w)\\w*\\t([\\w./-]+)$");

    private final GitRunner git;
    private final Path folder;
    private final RemoteWorker network;

    BareClone(Path folder, ProcessRunner processes, RemoteWorker network) {
        this.network = network;
        this.folder = folder;
        this.git = new GitRunner(processes, List.of("--git-dir=" + folder, "-c", "core.fsync=committed"));
    }

    /** Fetches sync's branch and returns its newest commit, or empty if the remote does not have the branch. */
    Optional<String> fetch(String remote) {
        if (Files.notExists(folder.resolve("HEAD"))) {
            create("sha1");
        }
        return inRemotesHash(
                () -> fetchOnce(remote),
                () -> git.run("for-each-ref", "--count=1").isEmpty());
    }

    /** Pushes the first commit of sync's branch. Returns false if another device has started the branch meanwhile. */
    boolean startBranch(String remote, Map<String, byte[]> objects, Instant time) {
        return inRemotesHash(() -> push(remote, commit(Optional.empty(), objects, time)), () -> true);
    }

    /**
     * Runs a step, and if the remote names its objects by the other hash, runs it again in a new clone with that hash.
     * Not every Git tells an empty remote's hash before the first push.
     */
    private <T> T inRemotesHash(Supplier<T> step, BooleanSupplier mayStartOver) {
        try {
            return step.get();
        } catch (ProblemException e) {
            if (!e.problem().code().equals("other_hash") || !mayStartOver.getAsBoolean()) {
                throw e;
            }
            String other = git.run("rev-parse", "--show-object-format").equals("sha1") ? "sha256" : "sha1";
            destroy();
            create(other);
            return step.get();
        }
    }

    private void create(String hash) {
        git.run("init", "--quiet", "--bare", "--template=", "--object-format=" + hash);
    }

    private Optional<String> fetchOnce(String remote) {
        // The refspec is a pattern, so that Git does not fail if the branch is absent.
        String refspec = "+refs/heads/" + BRANCH + "*:" + FETCHED + "*";
        requireReached(network.contact(
                git,
                "the fetch from " + remote,
                "fetch",
                "--quiet",
                "--prune",
                "--no-tags",
                "--no-write-fetch-head",
                "--",
                remote,
                refspec));
        String head = git.attempt("rev-parse", "--quiet", "--verify", FETCHED).out();
        return head.isBlank() ? Optional.empty() : Optional.of(head.strip());
    }

    /** Pushes a commit to sync's branch. Returns false if another device has pushed in the meantime. */
    boolean push(String remote, String commit) {
        String refspec = commit + ":refs/heads/" + BRANCH;
        ProcessResult<String> result = network.contact(
                git, "the push to " + remote, "push", "--porcelain", "--no-signed", "--", remote, refspec);
        String lostRace = "(?s).*(\\[rejected]|cannot lock ref|failed to update ref|incorrect old value).*";
        if (result.exit() != 0 && (result.out() + result.errors()).matches(lostRace)) {
            return false;
        }
        requireReached(result);
        return true;
    }

    /**
     * Returns, for each object that differs between two commits, the ids of the blobs that it has held in between, the
     * oldest first. Only the newest {@code maxBlobs} are listed, and a deleted object has none.
     */
    Map<String, List<String>> changes(Optional<String> seen, String head, int maxBlobs) {
        Optional<String> from = seen.filter(this::has);
        String log = git.run(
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
                "--");
        var earlier = new HashMap<String, List<String>>();
        for (Matcher line = RAW_DIFF_LINE.matcher(log); line.find(); ) {
            List<String> blobs = earlier.computeIfAbsent(line.group(3), unused -> new ArrayList<>());
            if (blobs.size() < maxBlobs) {
                blobs.add(0, line.group(1));
            }
        }
        String start = from.orElseGet(() -> git.run("hash-object", "-t", "tree", "--stdin"));
        String diff = git.run("diff-tree", "-r", "--no-renames", start, head);
        var changes = new TreeMap<String, List<String>>();
        for (Matcher line = RAW_DIFF_LINE.matcher(diff); line.find(); ) {
            var blobs = new ArrayList<>(earlier.getOrDefault(line.group(3), List.of()));
            blobs.removeIf(line.group(1)::equals);
            blobs.add(line.group(1));
            changes.put(line.group(3), line.group(2).equals("D") ? List.of() : blobs);
        }
        return changes;
    }

    /** Gives the reader a supplier of the blobs' bytes, in order. An absent or oversized blob is supplied as empty. */
    void readBlobs(List<String> ids, Consumer<Supplier<Optional<byte[]>>> reader) {
        OutputParser<Long> parser = out -> {
            reader.accept(() -> nextBlob(out));
            return out.transferTo(OutputStream.nullOutputStream());
        };
        String input = ids.stream().map(id -> id + "\n").collect(joining());
        git.pipe(input.getBytes(UTF_8), parser, "cat-file", "--batch");
    }

    /** Returns the manifest in a commit, or empty if the commit has none or it cannot be parsed. */
    Optional<RemoteManifest> readManifest(String commit) {
        byte[] input = (commit + ":" + RemoteManifest.OBJECT + "\n").getBytes(UTF_8);
        return git.pipe(input, BareClone::nextBlob, "cat-file", "--batch")
                .flatMap(bytes -> RemoteJson.read(new String(bytes, UTF_8), RemoteManifest.class));
    }

    /** Commits the objects and returns the commit's id. Its author and message are fixed, to tell a remote nothing. */
    String commit(Optional<String> parent, Map<String, byte[]> objects, Instant time) {
        String header = "commit refs/made\nmark :1\ncommitter strayd <strayd@localhost> " + time.getEpochSecond()
                + " +0000\ndata 5\nSync\n"
                + parent.map(commit -> "from " + commit + "\n").orElse("");
        var stream = new ByteArrayOutputStream();
        stream.writeBytes(header.getBytes(UTF_8));
        objects.forEach((name, bytes) -> {
            stream.writeBytes(("M 100644 inline " + name + "\ndata " + bytes.length + "\n").getBytes(UTF_8));
            stream.writeBytes(bytes);
        });
        stream.writeBytes("\n\nget-mark :1\ndone\n".getBytes(UTF_8));
        return git.pipe(stream.toByteArray(), OutputParser.TEXT, "fast-import", "--quiet", "--force", "--done")
                .strip();
    }

    Path folder() {
        return folder;
    }

    boolean has(String commit) {
        return git.attempt("cat-file", "-e", commit).exit() == 0;
    }

    /** Runs Git's garbage collection. The last commit that was seen is kept, even if the remote has lost it. */
    void collectGarbage(String seen) {
        git.run("update-ref", "refs/seen", seen);
        git.run("-c", "gc.autoDetach=false", "gc", "--auto", "--quiet");
    }

    /** Deletes the lock files that a killed Git left. That is safe because no other program uses this clone. */
    void deleteStaleLocks() {
        delete(path -> path.toString().endsWith(".lock"));
    }

    void destroy() {
        delete(path -> true);
    }

    private void delete(Predicate<Path> selected) {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            for (Path path :
                    all.filter(selected).sorted(Comparator.reverseOrder()).toList()) {
                PrivateFiles.delete(path);
            }
        } catch (IOException e) {
            throw IoErrors.problem(folder, e);
        }
    }

    /** Reads one reply of {@code git cat-file --batch}. Returns empty for a blob that is absent or too large. */
    private static Optional<byte[]> nextBlob(InputStream out) {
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
            byte[] bytes = size > MAX_OBJECT_BYTES ? null : out.readNBytes((int) size);
            out.skipNBytes(bytes == null ? size + 1 : 1);
            return Optional.ofNullable(bytes);
        } catch (IOException e) {
            throw ProblemException.failed("git_failed", "the clone cannot be read: " + e.getMessage(), "Try again.");
        }
    }

    private static void requireReached(ProcessResult<String> result) {
        if (result.errors()
                .matches(
                        "(?s).*(mismatched algorithms|support this repository's hash algorithm|does not support our object format).*")) {
            throw ProblemException.conflict(
                    "other_hash",
                    "one of the remote and this device's clone uses SHA-1, and the other SHA-256",
                    "Run `strayctl sync off` and set up again. Your notes stay.");
        } else if (result.exit() != 0) {
            throw ProblemException.failed(
                    "offline",
                    "the remote cannot be reached: " + GitRunner.causeOf(result),
                    "Check that `git ls-remote` works on it without asking anything.");
        }
    }
}

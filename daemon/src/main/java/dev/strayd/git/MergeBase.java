package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.FileStart;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The commit at which a branch left another, held as its differences from the work tree. A path that it does not
 * mention is the same in both, or is one that Git ignores. It serves one request on one thread.
 */
public final class MergeBase {
    private static final int MAX_HEADER_BYTES = 100;

    /** A file or link in the commit, and the work tree whose repository holds its bytes. */
    record BaseBlob(WorkTree tree, String id, boolean isLink) {}

    private final ReadOnlyGit git;
    private final String commit;
    private final Map<Path, BaseBlob> blobs = new HashMap<>();
    private final Set<Path> added = new HashSet<>();
    private final Set<Path> unavailable = new TreeSet<>();

    MergeBase(ReadOnlyGit git, String commit) {
        this.git = git;
        this.commit = commit;
    }

    public String commit() {
        return commit;
    }

    /** Returns the commit's files and links that the work tree lacks, or may hold otherwise. */
    public Set<Path> replaced() {
        return Collections.unmodifiableSet(blobs.keySet());
    }

    /** Returns the files, links and whole repositories that are in the work tree and not in the commit. */
    public Set<Path> added() {
        return Collections.unmodifiableSet(added);
    }

    /** Returns the submodules, and the files read so far, whose earlier state is not in this clone. */
    public List<Path> unavailable() {
        return List.copyOf(unavailable);
    }

    /** Whether one of the {@link #replaced} paths is a link in the commit. */
    public boolean isLink(Path path) {
        BaseBlob blob = blobs.get(path);
        return blob != null && blob.isLink();
    }

    /** Reads one of the {@link #replaced} paths as it is in the commit. The bytes of a link are its target. */
    public FileStart read(Path path, int maxBytes) throws IOException {
        BaseBlob blob = blobs.get(path);
        if (blob == null) {
            throw new NoSuchFileException(path.toString());
        }
        // Git also lists a file that was only touched. Its copy on the disk has the line endings of this checkout.
        if (!blob.isLink() && Files.isRegularFile(path, NOFOLLOW_LINKS) && Files.isReadable(path)) {
            FileStart now = FileStart.of(path, maxBytes);
            if (now.size() == now.bytes().length && BlobIds.matches(blob.id(), now.bytes())) {
                return now;
            }
        }
        return git.ask(blob.tree(), List.of("cat-file", "--batch"), blob.id() + "\n", out -> parseBlob(out, maxBytes))
                .orElseThrow(() -> {
                    unavailable.add(path);
                    return new IOException("its earlier text is not in this clone");
                });
    }

    private static FileStart parseBlob(InputStream out, int maxBytes) throws IOException {
        out.mark(MAX_HEADER_BYTES);
        String header = new String(out.readNBytes(MAX_HEADER_BYTES), UTF_8)
                .lines()
                .findFirst()
                .orElse("");
        if (!header.matches("\\w+ blob \\d{1,18}")) {
            throw new IOException("Git lacks an object");
        }
        out.reset();
        out.skipNBytes(header.length() + 1L);
        long size = Long.parseLong(header.substring(header.lastIndexOf(' ') + 1));
        byte[] bytes = out.readNBytes((int) Math.min(size, maxBytes));
        out.transferTo(OutputStream.nullOutputStream());
        return new FileStart(bytes, size);
    }

    void recordReplaced(Path path, BaseBlob blob) {
        blobs.put(path, blob);
    }

    void recordAdded(Path path) {
        added.add(path);
    }

    void recordUnavailable(Path path) {
        unavailable.add(path);
    }
}

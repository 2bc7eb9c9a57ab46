package dev.strayd.outputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.util.Objects.requireNonNull;

import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.LinkSafeDelete;
import dev.strayd.spec.Write;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The file operations of one write: stage a temporary file, check that the target is unchanged, and rename. */
record AtomicReplace(FileChange change, Path temporary, int missingFolders) {
    static AtomicReplace of(FileChange change, Path temporary) {
        boolean creates = change.makesFolders() && change.before().isEmpty();
        long missing = creates
                ? Stream.iterate(
                                change.path().getParent(),
                                folder -> folder != null && !Files.exists(folder, NOFOLLOW_LINKS),
                                Path::getParent)
                        .count()
                : 0;
        return new AtomicReplace(change, temporary, (int) missing);
    }

    /** Writes and syncs the temporary file. It is created with its final mode, so private text is never exposed. */
    void stage() throws IOException {
        if (change.after().isEmpty()) {
            return;
        }
        Optional<Set<PosixFilePermission>> oldMode =
                change.before().map(old -> old.stat().mode());
        var mode = PosixFilePermissions.asFileAttribute(oldMode.orElse(change.modeIfNew()));
        if (missingFolders > 0) {
            Files.createDirectories(folder());
        }
        Files.deleteIfExists(temporary);
        try (FileChannel out = FileChannel.open(temporary, Set.of(CREATE_NEW, StandardOpenOption.WRITE), mode)) {
            Channels.newOutputStream(out).write(change.after().get().bytes());
            if (oldMode.isPresent()) {
                copyOwnerAndMode(oldMode.get());
            } else if (change.cause() == Write.Cause.UNDO) {
                // A deleted file comes back with the very mode that it had, whatever the umask.
                setMode(change.modeIfNew());
            }
            out.force(true);
        }
    }

    /**
     * Renames the temporary file over the target, or deletes the target, provided that the target is as planned.
     *
     * @param afterCheck runs between the check and the rename
     * @return the old file's final content, if another program wrote to it between the check and the rename
     */
    Optional<FileContent> commit(Runnable afterCheck) throws IOException {
        Path path = change.path();
        if (change.before().isEmpty()) {
            afterCheck.run();
            create(path);
            return Optional.empty();
        }
        FileSnapshot planned = change.before().get();
        requireSameStat(planned);
        try (FileChannel old = FileChannel.open(path, StandardOpenOption.READ, NOFOLLOW_LINKS)) {
            // Compare the bytes too, because two writes within one clock tick leave the same size and time.
            if (!Arrays.equals(read(old), planned.bytes())) {
                throw new FileChangedException(path);
            }
            if (OpenWriters.hasKnownWriter(path)) {
                throw new FileChangedException(path);
            }
            requireSameStat(planned);
            afterCheck.run();
            if (change.after().isPresent()) {
                Files.move(temporary, path, ATOMIC_MOVE);
            } else {
                LinkSafeDelete.delete(path);
            }
            byte[] last = read(old);
            return Arrays.equals(last, planned.bytes()) ? Optional.empty() : Optional.of(new FileContent(last));
        }
    }

    /** Makes the rename durable. A failure is ignored: some file systems cannot sync a directory. */
    void syncDirectory() {
        try (FileChannel directory = FileChannel.open(folder())) {
            directory.force(true);
        } catch (IOException e) {
            LoggerFactory.getLogger(AtomicReplace.class).debug("Could not sync the directory of {}", change.path(), e);
        }
    }

    private Path folder() {
        return requireNonNull(change.path().getParent());
    }

    /** Creates the target as a hard link, which fails if a file has just appeared; a rename would replace that file. */
    private void create(Path path) throws IOException {
        try {
            try {
                Files.createLink(path, temporary);
            } catch (FileSystemException | UnsupportedOperationException e) {
                // Not every file system has hard links. A plain move also fails if the target exists.
                Files.move(temporary, path);
            }
        } catch (FileAlreadyExistsException e) {
            throw new FileChangedException(path);
        }
        Files.deleteIfExists(temporary);
    }

    private void copyOwnerAndMode(Set<PosixFilePermission> mode) throws IOException {
        for (String owner : List.of("unix:uid", "unix:gid")) {
            try {
                Object wanted = Files.getAttribute(change.path(), owner, NOFOLLOW_LINKS);
                if (!wanted.equals(Files.getAttribute(temporary, owner, NOFOLLOW_LINKS))) {
                    Files.setAttribute(temporary, owner, wanted, NOFOLLOW_LINKS);
                }
            } catch (FileSystemException e) {
                // Only root may change a file's owner. An editor that saves by rename loses the owner too.
                LoggerFactory.getLogger(AtomicReplace.class).debug("Could not keep {} of {}", owner, change.path(), e);
            }
        }
        setMode(mode);
    }

    private void setMode(Set<PosixFilePermission> mode) throws IOException {
        if (!Files.getPosixFilePermissions(temporary, NOFOLLOW_LINKS).equals(mode)) {
            Files.setPosixFilePermissions(temporary, mode);
        }
    }

    private void requireSameStat(FileSnapshot planned) throws IOException {
        if (!FileStat.of(change.path()).equals(Optional.of(planned.stat()))) {
            throw new FileChangedException(change.path());
        }
    }

    private static byte[] read(FileChannel file) throws IOException {
        byte[] bytes = new byte[(int) Math.min(file.size(), FileSnapshot.MAX_BYTES + 1L)];
        int length = Channels.newInputStream(file.position(0)).readNBytes(bytes, 0, bytes.length);
        return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
    }
}

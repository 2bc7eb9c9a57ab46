package dev.strayd.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import dev.strayd.disk.FileDescriptors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A directory's entries, read with a system call that also gives their types. The JDK drops the types, which would cost
 * a scan an {@code lstat} for every source file, and most of its time.
 *
 * @param others the entries that are not known to be directories
 */
record DirectoryListing(List<Path> directories, List<Path> others) {
    static final DirectoryListing EMPTY = new DirectoryListing(List.of(), List.of());

    private static final boolean TYPES_AVAILABLE = "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
            && FileDescriptors.bind(ListingCall.class)
            && Native.SIZE_T_SIZE == Long.BYTES;
    private static final byte DIRECTORY = 4;
    private static final byte REGULAR_FILE = 8;
    private static final ThreadLocal<byte[]> BUFFER = ThreadLocal.withInitial(() -> new byte[4096]);

    /** Lists a directory. Regular files whose names are not {@code wanted} may be left out. */
    static DirectoryListing of(Path directory, Predicate<String> wanted) throws IOException {
        Optional<DirectoryListing> sifted = TYPES_AVAILABLE ? bySystemCall(directory, wanted) : Optional.empty();
        return sifted.isPresent() ? sifted.get() : byJdk(directory);
    }

    boolean has(Path entry) {
        return others.contains(entry) || directories.contains(entry);
    }

    private static DirectoryListing byJdk(Path directory) throws IOException {
        var entries = new ArrayList<Path>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(directory)) {
            listing.forEach(entries::add);
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        return new DirectoryListing(List.of(), entries);
    }

    /**
     * Lists through the system call. On an error or a name that is not UTF-8 it returns empty, and the JDK takes over.
     */
    private static Optional<DirectoryListing> bySystemCall(Path directory, Predicate<String> wanted) {
        int descriptor = FileDescriptors.openForReading(directory);
        if (descriptor < 0) {
            return Optional.empty();
        }
        try {
            var listing = new DirectoryListing(new ArrayList<>(), new ArrayList<>());
            byte[] buffer = BUFFER.get();
            ByteBuffer fields = ByteBuffer.wrap(buffer).order(ByteOrder.nativeOrder());
            while (true) {
                int length = ListingCall.getdents64(descriptor, buffer, buffer.length);
                if (length <= 0) {
                    return length == 0 ? Optional.of(listing) : Optional.empty();
                }
                // struct linux_dirent64 { uint64 inode, offset; uint16 length; uint8 type; char name[]; }
                for (int at = 0; at < length; at += fields.getShort(at + 16)) {
                    String name = nameAt(buffer, at + 19);
                    if (name.indexOf('\uFFFD') >= 0) {
                        return Optional.empty();
                    }
                    byte type = buffer[at + 18];
                    if (type == REGULAR_FILE ? wanted.test(name) : !name.equals(".") && !name.equals("..")) {
                        (type == DIRECTORY ? listing.directories : listing.others).add(directory.resolve(name));
                    }
                }
            }
        } finally {
            FileDescriptors.close(descriptor);
        }
    }

    private static String nameAt(byte[] buffer, int start) {
        int end = start;
        while (buffer[end] != 0) {
            end++;
        }
        return new String(buffer, start, end - start, UTF_8);
    }

    private static final class ListingCall {
        static native int getdents64(int descriptor, byte[] into, long count);
    }
}

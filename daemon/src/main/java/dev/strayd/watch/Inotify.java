package dev.strayd.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import dev.strayd.disk.WatchLimitException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One inotify instance: the system calls of inotify(7), and nothing else. */
final class Inotify implements AutoCloseable {
    static final int MODIFY = 0x2;
    static final int ATTRIB = 0x4;
    static final int CLOSE_WRITE = 0x8;
    static final int MOVED_FROM = 0x40;
    static final int MOVED_TO = 0x80;
    static final int CREATE = 0x100;
    static final int DELETE = 0x200;
    static final int DELETE_SELF = 0x400;
    static final int MOVE_SELF = 0x800;
    static final int OVERFLOW = 0x4000;
    static final int IS_DIRECTORY = 0x4000_0000;

    private static final int ONLY_DIRECTORY = 0x0100_0000;
    private static final int EXCLUDE_UNLINKED = 0x0400_0000;
    private static final int WANTED =
            MODIFY | ATTRIB | CLOSE_WRITE | MOVED_FROM | MOVED_TO | CREATE | DELETE | DELETE_SELF | MOVE_SELF;

    private static final int NONBLOCK_CLOEXEC = 0x800 | 0x80000;
    private static final int POLLIN = 1;
    private static final int ENOENT = 2;
    private static final int EACCES = 13;
    private static final int ENOTDIR = 20;
    private static final int ENOSPC = 28;

    /** @param name empty for the watched directory itself */
    record Notice(int watch, int mask, String name) {
        boolean is(int bits) {
            return (mask & bits) != 0;
        }
    }

    private final int descriptor;
    private final int wakeUp;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(64 * 1024).order(ByteOrder.nativeOrder());

    Inotify() throws IOException {
        try {
            descriptor = LibC.inotify_init1(NONBLOCK_CLOEXEC);
            wakeUp = LibC.eventfd(0, NONBLOCK_CLOEXEC);
        } catch (LastErrorException e) {
            throw new IOException("no inotify instance (see fs.inotify.max_user_instances): " + e.getMessage(), e);
        }
    }

    /** The same directory gets the same number, whatever path it is reached by. */
    int add(Path directory) throws IOException {
        try {
            byte[] name = (directory + "\0").getBytes(UTF_8);
            return LibC.inotify_add_watch(descriptor, name, WANTED | ONLY_DIRECTORY | EXCLUDE_UNLINKED);
        } catch (LastErrorException e) {
            throw switch (e.getErrorCode()) {
                case ENOSPC -> new WatchLimitException();
                case ENOENT -> new NoSuchFileException(directory.toString());
                case EACCES -> new AccessDeniedException(directory.toString());
                case ENOTDIR -> new NotDirectoryException(directory.toString());
                default -> new IOException(e.getMessage(), e);
            };
        }
    }

    /** Fails, harmlessly, if the kernel has dropped the watch with its directory. */
    void remove(int watch) {
        LibC.inotify_rm_watch(descriptor, watch);
    }

    /** Blocks until there is something to read, or {@link #wake} was called. */
    void await() {
        // Two of struct pollfd { int fd; short events; short revents; }.
        ByteBuffer descriptors = ByteBuffer.allocate(16).order(ByteOrder.nativeOrder());
        descriptors
                .putInt(0, descriptor)
                .putShort(4, (short) POLLIN)
                .putInt(8, wakeUp)
                .putShort(12, (short) POLLIN);
        LibC.poll(descriptors.array(), new NativeLong(2), -1);
    }

    void wake() {
        LibC.write(
                wakeUp,
                ByteBuffer.allocate(8).order(ByteOrder.nativeOrder()).putLong(1).array(),
                new NativeLong(8));
    }

    /** Some of the queued notices; empty only if there are none. For one thread at a time. */
    List<Notice> read() {
        int length = LibC.read(descriptor, buffer.clear(), new NativeLong(buffer.capacity()))
                .intValue();
        var notices = new ArrayList<Notice>();
        // struct inotify_event { int wd; uint32 mask, cookie, len; char name[len]; }, the name padded with zeros.
        for (int at = 0; at < length; at += 16 + buffer.getInt(at + 12)) {
            byte[] name = new byte[buffer.getInt(at + 12)];
            buffer.get(at + 16, name);
            notices.add(new Notice(buffer.getInt(at), buffer.getInt(at + 4), Native.toString(name, "UTF-8")));
        }
        return notices;
    }

    @Override
    public void close() {
        LibC.close(descriptor);
        LibC.close(wakeUp);
    }

    private static final class LibC {
        static {
            Native.register(LibC.class, NativeLibrary.getProcess());
        }

        static native int inotify_init1(int flags) throws LastErrorException;

        static native int inotify_add_watch(int descriptor, byte[] path, int mask) throws LastErrorException;

        static native int inotify_rm_watch(int descriptor, int watch);

        static native int eventfd(int initial, int flags) throws LastErrorException;

        static native int poll(byte[] descriptors, NativeLong count, int timeout);

        static native NativeLong read(int descriptor, ByteBuffer into, NativeLong count);

        static native NativeLong write(int descriptor, byte[] from, NativeLong count);

        static native int close(int descriptor);
    }
}

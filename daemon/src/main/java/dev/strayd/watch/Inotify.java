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

/** A thin wrapper around the inotify(7) system calls, for one inotify instance. */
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
    private static final int EVENT_MASK =
            MODIFY | ATTRIB | CLOSE_WRITE | MOVED_FROM | MOVED_TO | CREATE | DELETE | DELETE_SELF | MOVE_SELF;

    private static final int NONBLOCK_CLOEXEC = 0x800 | 0x80000;
    private static final short POLLIN = 1;
    private static final int ENOENT = 2;
    private static final int EACCES = 13;
    private static final int ENOTDIR = 20;
    private static final int ENOSPC = 28;

    /** One inotify event. The name is empty if the event is about the watched directory itself. */
    record InotifyEvent(int watch, int mask, String name) {
        boolean has(int bits) {
            return (mask & bits) != 0;
        }
    }

    private final int descriptor;
    private final int wakeUp;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(64 * 1024).order(ByteOrder.nativeOrder());

    Inotify() throws IOException {
        try {
            descriptor = InotifyCalls.inotify_init1(NONBLOCK_CLOEXEC);
            wakeUp = InotifyCalls.eventfd(0, NONBLOCK_CLOEXEC);
        } catch (LastErrorException e) {
            throw new IOException("no inotify instance (see fs.inotify.max_user_instances): " + e.getMessage(), e);
        }
    }

    /** Watches a directory and returns the watch's number, which is the same for every path to that directory. */
    int add(Path directory) throws IOException {
        try {
            byte[] name = (directory + "\0").getBytes(UTF_8);
            return InotifyCalls.inotify_add_watch(descriptor, name, EVENT_MASK | ONLY_DIRECTORY | EXCLUDE_UNLINKED);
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

    /** Removes a watch. The call fails harmlessly if the kernel already dropped the watch along with its directory. */
    void remove(int watch) {
        InotifyCalls.inotify_rm_watch(descriptor, watch);
    }

    /** Blocks until there are events to read, or until {@link #wake} is called. */
    void await() {
        // The buffer holds two of struct pollfd { int fd; short events; short revents; }.
        ByteBuffer descriptors = ByteBuffer.allocate(16).order(ByteOrder.nativeOrder());
        descriptors.putInt(0, descriptor).putShort(4, POLLIN);
        descriptors.putInt(8, wakeUp).putShort(12, POLLIN);
        InotifyCalls.poll(descriptors.array(), new NativeLong(2), -1);
    }

    void wake() {
        ByteBuffer increment = ByteBuffer.allocate(8).order(ByteOrder.nativeOrder());
        InotifyCalls.write(wakeUp, increment.putLong(1).array(), new NativeLong(8));
    }

    /** Reads some queued events; the list is empty only if none are queued. Only one thread may read at a time. */
    List<InotifyEvent> read() {
        int length = InotifyCalls.read(descriptor, buffer.clear(), new NativeLong(buffer.capacity()))
                .intValue();
        var events = new ArrayList<InotifyEvent>();
        // Each event is a struct inotify_event { int wd; uint32 mask, cookie, len; char name[len]; }, zero-padded.
        for (int at = 0; at < length; at += 16 + buffer.getInt(at + 12)) {
            byte[] name = new byte[buffer.getInt(at + 12)];
            buffer.get(at + 16, name);
            events.add(new InotifyEvent(buffer.getInt(at), buffer.getInt(at + 4), Native.toString(name, "UTF-8")));
        }
        return events;
    }

    @Override
    public void close() {
        InotifyCalls.close(descriptor);
        InotifyCalls.close(wakeUp);
    }

    private static final class InotifyCalls {
        static {
            Native.register(InotifyCalls.class, NativeLibrary.getProcess());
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

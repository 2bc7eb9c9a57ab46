package dev.strayd.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Raw file descriptors, for the calls of Linux that the JDK does not offer. */
public final class FileDescriptors {
    private static final int READ_ONLY_NONBLOCK_CLOEXEC = 0x800 | 0x80000;

    private FileDescriptors() {}

    /**
     * Binds a class's native methods to the C library. Only if this returns true may they, or the methods here, be
     * called.
     */
    public static boolean bind(Class<?> calls) {
        if (!System.getProperty("os.name").equals("Linux")) {
            return false;
        }
        try {
            LibC.load();
            Native.register(calls, NativeLibrary.getProcess());
            return true;
        } catch (LinkageError e) {
            LoggerFactory.getLogger(FileDescriptors.class).warn("Doing without {}: {}", calls.getName(), e.toString());
            return false;
        }
    }

    /** Negative on failure. It does not block, even on a FIFO. */
    public static int openForReading(Path path) {
        return LibC.open((path + "\0").getBytes(UTF_8), READ_ONLY_NONBLOCK_CLOEXEC);
    }

    public static void close(int descriptor) {
        LibC.close(descriptor);
    }

    private static final class LibC {
        static {
            Native.register(LibC.class, NativeLibrary.getProcess());
        }

        /** Calling it runs the initialiser. */
        static void load() {}

        static native int open(byte[] path, int flags);

        static native int close(int descriptor);
    }
}

package dev.strayd.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Opens raw file descriptors, for Linux system calls that the JDK does not offer. */
public final class FileDescriptors {
    private static final int READ_ONLY_NONBLOCK_CLOEXEC = 0x800 | 0x80000;

    private FileDescriptors() {}

    /** Binds a class's native methods to libc. If this returns false, call neither them nor this class's methods. */
    public static boolean bind(Class<?> calls) {
        if (!System.getProperty("os.name").equals("Linux")) {
            return false;
        }
        try {
            DescriptorCalls.load();
            Native.register(calls, NativeLibrary.getProcess());
            return true;
        } catch (LinkageError e) {
            LoggerFactory.getLogger(FileDescriptors.class).warn("Doing without {}: {}", calls.getName(), e.toString());
            return false;
        }
    }

    /** Returns a descriptor for the file, or a negative number on failure. Never blocks, even on a FIFO. */
    public static int openForReading(Path path) {
        return DescriptorCalls.open((path + "\0").getBytes(UTF_8), READ_ONLY_NONBLOCK_CLOEXEC);
    }

    public static void close(int descriptor) {
        DescriptorCalls.close(descriptor);
    }

    private static final class DescriptorCalls {
        static {
            Native.register(DescriptorCalls.class, NativeLibrary.getProcess());
        }

        /** Does nothing itself; calling it triggers the static initialiser, which binds the native methods. */
        static void load() {}

        static native int open(byte[] path, int flags);

        static native int close(int descriptor);
    }
}

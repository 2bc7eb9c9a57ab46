package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Looks files up in Git's index file, for when Git is missing or refuses the repository. JGit knows neither split
 * indexes nor SHA-256, and would first measure the file system by writing to it.
 */
final class GitIndex {
    private static final int SIGNATURE = 0x44495243;
    private static final int LINK_EXTENSION = 0x6c696e6b;
    private static final int BYTES_BEFORE_MODE = 24;
    private static final int BYTES_AFTER_MODE = 12;
    private static final int EXTENDED = 0x4000;
    private static final int STAGE = 0x3000;
    private static final int SKIP_WORK_TREE = 0x4000;
    private static final int MAX_NAME_BYTES = 1 << 16;

    /** An entry with its place in the file. In a split index, one without a name replaces one of the shared file. */
    private record NumberedEntry(int number, String name, IndexEntry entry) {}

    private final int idBytes;
    private final Set<String> names;

    private GitIndex(int idBytes, Set<String> names) {
        this.idBytes = idBytes;
        this.names = names;
    }

    /** Returns the entries for these names. A missing or damaged index has none. */
    static Map<String, IndexEntry> entries(WorkTree tree, Set<String> names) {
        boolean sha256 = GitConfigFiles.REPOSITORY_ONLY
                .values(tree, "extensions.objectformat")
                .contains("sha256");
        try {
            return new GitIndex(sha256 ? 32 : 20, names).read(tree.gitDirectory());
        } catch (IOException | IndexOutOfBoundsException e) {
            return Map.of();
        }
    }

    private Map<String, IndexEntry> read(Path directory) throws IOException {
        var found = new HashMap<String, IndexEntry>();
        try (DataInputStream in = open(directory.resolve("index"))) {
            List<NumberedEntry> own = entriesIn(in);
            // Git writes the link before every extension but the table of offsets.
            while (in.available() > idBytes) {
                int signature = in.readInt();
                int length = in.readInt();
                if (signature == LINK_EXTENSION && length > idBytes) {
                    addShared(directory.resolve("sharedindex." + id(in)), bitmap(in), bitmap(in), own, found);
                    break;
                }
                in.skipNBytes(length);
            }
            own.stream().filter(one -> !one.name().isEmpty()).forEach(one -> found.put(one.name(), one.entry()));
        }
        return found;
    }

    private void addShared(
            Path file, BitSet deleted, BitSet replaced, List<NumberedEntry> own, Map<String, IndexEntry> found)
            throws IOException {
        try (DataInputStream in = open(file)) {
            for (NumberedEntry shared : entriesIn(in)) {
                int number = shared.number();
                if (!deleted.get(number)) {
                    found.put(
                            shared.name(),
                            (replaced.get(number)
                                            ? own.get(replaced.get(0, number).cardinality())
                                            : shared)
                                    .entry());
                }
            }
        }
    }

    private List<NumberedEntry> entriesIn(DataInputStream in) throws IOException {
        if (in.readInt() != SIGNATURE) {
            throw new IOException("not an index");
        }
        boolean compressed = in.readInt() >= 4;
        var entries = new ArrayList<NumberedEntry>();
        byte[] name = new byte[0];
        for (int number = 0, count = in.readInt(); number < count; number++) {
            in.skipNBytes(BYTES_BEFORE_MODE);
            int mode = in.readInt();
            in.skipNBytes(BYTES_AFTER_MODE);
            String id = id(in);
            int flags = in.readUnsignedShort();
            int extraBytes = (flags & EXTENDED) == 0 ? 0 : Short.BYTES;
            boolean skipped = extraBytes > 0 && (in.readUnsignedShort() & SKIP_WORK_TREE) != 0;
            // Index version 4 stores each name as a number of bytes to drop from the previous name, and a suffix.
            var next = new ByteArrayOutputStream();
            next.write(name, 0, compressed ? name.length - varint(in) : 0);
            for (byte letter = in.readByte(); letter != 0 && next.size() < MAX_NAME_BYTES; letter = in.readByte()) {
                next.write(letter);
            }
            name = next.toByteArray();
            // Earlier versions pad each entry to a multiple of eight bytes. The fields before the id are one already.
            in.skipNBytes(compressed ? 0 : 7 - (idBytes + Short.BYTES + extraBytes + name.length) % 8);
            String text = new String(name, UTF_8);
            if (text.isEmpty() || names.contains(text)) {
                entries.add(new NumberedEntry(number, text, new IndexEntry(mode, id, (flags & STAGE) != 0, skipped)));
            }
        }
        return entries;
    }

    /** Reads an EWAH bitmap, in which each marker word gives a run of equal words and a count of literal ones. */
    private static BitSet bitmap(DataInputStream in) throws IOException {
        var bits = new BitSet();
        int size = in.readInt();
        int at = 0;
        for (int left = in.readInt(); left > 0; left--) {
            long marker = in.readLong();
            int end = (int) Math.min(size, at + ((marker >>> 1) & 0xffffffffL) * Long.SIZE);
            bits.set(Math.min(at, end), end, (marker & 1) != 0);
            at = end;
            for (long literals = marker >>> 33; literals > 0; literals--, left--, at += Long.SIZE) {
                for (long word = in.readLong(); word != 0; word &= word - 1) {
                    bits.set(at + Long.numberOfTrailingZeros(word));
                }
            }
        }
        in.skipNBytes(Integer.BYTES);
        return bits;
    }

    private String id(DataInputStream in) throws IOException {
        return HexFormat.of().formatHex(in.readNBytes(idBytes));
    }

    private static int varint(DataInputStream in) throws IOException {
        int value = -1;
        for (byte part = -1; part < 0; ) {
            part = in.readByte();
            value = ((value + 1) << 7) | (part & 0x7f);
        }
        return value;
    }

    private static DataInputStream open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("not a regular file");
        }
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
    }
}

package dev.strayd.scan;

import java.nio.file.Path;
import java.util.List;

/** Lists instruction files. The daemon answers from its index, and {@link ProjectScanner} from the disk. */
public interface FileLister {
    /** Returns up to {@code limit} instruction files in and below a real directory, links among them, sorted by path. */
    List<Path> instructionsBelow(Path directory, int limit);
}

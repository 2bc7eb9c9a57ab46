package dev.strayd.outputs;

import dev.strayd.disk.Digest;
import dev.strayd.spec.Write;
import java.util.Optional;

/** Is told of each finished write, on the writes worker. */
public interface WriteListener {
    /** Receives a write and the digest of the file's new content, which is empty if the file was deleted. */
    void written(Write write, Optional<Digest> content);
}

package dev.strayd.reconcile;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A write or delete that an automatic run would make.
 *
 * @param wanted the new content; empty for a delete
 * @param losesEdit whether the file holds text that strayd is not known to have written
 */
public record OutputChange(Path path, Optional<FileSnapshot> onDisk, Optional<FileContent> wanted, boolean losesEdit) {}

package dev.strayd.reconcile;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The files that a job reads and writes.
 *
 * @param inputFolders the folders that the job lists, in which a new file is an input too
 */
public record JobFiles(Set<Path> inputs, Set<Path> inputFolders, Set<Path> outputs) {
    public static final JobFiles NONE = new JobFiles(Set.of(), Set.of(), Set.of());

    public boolean reads(Path file) {
        return inputs.contains(file) || inputFolders.stream().anyMatch(file::startsWith);
    }

    Set<Path> inputsAndOutputs() {
        return Stream.concat(inputs.stream(), outputs.stream()).collect(toSet());
    }
}

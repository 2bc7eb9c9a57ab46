package dev.strayd.outputs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;

/** The writes to one file that an undo takes back, the newest first. A command may write a file more than once. */
record FileRestore(List<WriteLogTable.LoggedWrite> entries) {
    /** Groups writes, given the newest first, by their file. */
    static List<FileRestore> of(List<WriteLogTable.LoggedWrite> entries) {
        return entries.stream()
                .collect(groupingBy(entry -> entry.write().path(), LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(FileRestore::new)
                .toList();
    }

    Path path() {
        return newest().write().path();
    }

    WriteLogTable.LoggedWrite newest() {
        return entries.get(0);
    }

    /** Returns the write whose old content the file gets back. */
    WriteLogTable.LoggedWrite oldest() {
        return entries.get(entries.size() - 1);
    }

    /** Whether the daemon made all these writes by itself. */
    boolean isAutomatic() {
        return entries.stream().allMatch(entry -> entry.write().cause() == Write.Cause.AUTO_SYNC);
    }

    /** Whether this file is to be deleted from a folder that stands at the given path. */
    boolean empties(Path folder) {
        return oldest().before().isEmpty() && path().startsWith(folder) && !path().equals(folder);
    }
}

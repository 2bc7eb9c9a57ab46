package dev.strayd.drift;

import dev.strayd.disk.FileContent;
import dev.strayd.text.Diffs;
import java.util.List;
import java.util.Map;

/** Finds the version of an output that an edit started from. */
public final class EditBase {
    private EditBase() {}

    /**
     * Guesses which version of an output an edit started from: the recent version closest to the edit. An editor that
     * stayed open through a sync saves an old version, and the newer lines that it lacks must not count as deleted.
     */
    public static byte[] closest(List<FileContent> newestFirst, byte[] edited) {
        return newestFirst.stream()
                .limit(edited.length > Diffs.MAX_BYTES ? 1 : Long.MAX_VALUE)
                .map(FileContent::bytes)
                .map(bytes -> Map.entry(bytes, Diffs.changedLines(bytes, edited)))
                .reduce((newer, older) -> older.getValue() < newer.getValue() ? older : newer)
                .map(Map.Entry::getKey)
                .orElse(new byte[0]);
    }
}

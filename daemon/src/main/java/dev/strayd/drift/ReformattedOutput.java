package dev.strayd.drift;

import dev.strayd.disk.FileContent;
import dev.strayd.formats.Formatting;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An output whose bytes are not the ones that strayd recorded, which may be the work of Git or of a formatter.
 *
 * @param lastWritten the bytes that were last wanted and delivered, in whatever formatting the file has them
 */
public record ReformattedOutput(Path path, FileContent onDisk, Optional<FileContent> lastWritten) {
    /**
     * Corrects a state that was found from the digests alone, if the file differs only in formatting.
     *
     * @param versions what strayd has written to the file; it is read only as far as needed
     */
    public OutputState stateOf(OutputState byDigests, FileContent wanted, Stream<FileContent> versions) {
        if (saysTheSameAs(wanted)) {
            if (lastWritten.equals(Optional.of(wanted))) {
                return byDigests == OutputState.HELD ? OutputState.MATCHING : OutputState.CURRENT;
            }
            // If what was delivered before says the same too, the source's own formatting changed, and is passed on.
            boolean passOn = byDigests != OutputState.HELD
                    && lastWritten.filter(this::saysTheSameAs).isPresent();
            return passOn ? OutputState.STALE : OutputState.MATCHING;
        }
        // A save in place briefly empties the file, so an empty file never counts as an old version of strayd's.
        boolean oldVersion =
                byDigests == OutputState.DRIFTED && onDisk.bytes().length > 0 && versions.anyMatch(this::saysTheSameAs);
        return oldVersion ? OutputState.STALE : byDigests;
    }

    /** Returns the bytes to write: with the file's line endings if those were converted, as Git does at a checkout. */
    public FileContent keepingEndings(FileContent wanted) {
        boolean converted =
                lastWritten.filter(last -> !last.equals(inOwnEndings(last))).isPresent();
        return converted ? inOwnEndings(wanted) : wanted;
    }

    private FileContent inOwnEndings(FileContent content) {
        return new FileContent(Formatting.withEndingsOf(onDisk.bytes(), content.bytes()));
    }

    private boolean saysTheSameAs(FileContent content) {
        return Formatting.isOnlyDifference(path, onDisk.bytes(), content.bytes());
    }
}

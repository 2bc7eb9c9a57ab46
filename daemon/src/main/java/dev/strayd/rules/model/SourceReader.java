package dev.strayd.rules.model;

import dev.strayd.spec.RulesRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads the rules that one request is about, and hides the format in which they are kept. */
public interface SourceReader {
    /** Opens a reader that reads through {@code reader}, so that the caller learns which files to watch. */
    interface SourceFormat {
        SourceReader open(RulesRequest request, RecordingReader reader);
    }

    /** Returns the project that the request is about, which may lie above the request's directory. */
    Path project();

    /** Returns the request's options, with the project's settings for those that the request leaves open. */
    GenerateOptions options();

    /**
     * Returns the rules of the project and, in nested mode, of each project below it, the outermost first.
     *
     * @param lastWritten gives the text that strayd last wrote to a file, from which a deleted section is restored
     * @param alsoNested chooses projects below this one to read even when nested mode is off
     */
    List<RuleSet> read(
            GenerateOptions options,
            Function<Path, Optional<String>> lastWritten,
            Optional<Predicate<Path>> alsoNested);
}

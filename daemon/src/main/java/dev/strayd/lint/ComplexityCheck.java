package dev.strayd.lint;

import static java.util.Comparator.comparingLong;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Names the files that lint could check only in part, so that their lack of findings is not taken for health. */
public final class ComplexityCheck extends LintCheck {
    public static final LintRule TOO_COMPLEX =
            LintRule.warning("too-complex", "A file is too large, or has too much markup, to be checked whole");

    private static final String REMEDY =
            "If it is data or a generated text, move it to a file that agents read on request.";

    ComplexityCheck() {
        super(TOO_COMPLEX);
    }

    /** Describes a lint that ran out of stack or memory. That tells no file, so the largest one is named. */
    static Violation exhausted(Path root, List<Path> files) {
        Path largest = files.stream()
                .max(comparingLong(file -> file.toFile().length()))
                .orElse(root);
        String message = "some checks of this project ran out of memory, and this is its largest file for agents";
        return TOO_COMPLEX.at(largest, 0, message, REMEDY);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (TextFile file : project.documents()) {
            Optional<Span> unparsed = file.markdown().firstUnparsed();
            if (unparsed.isPresent()) {
                String message = "there is too much markup here to parse, so imports, links and paths may be missed";
                report.addOnce(TOO_COMPLEX.at(file, unparsed.get().start(), message, REMEDY));
            } else if (file.bytes() > CachedFileSystem.MAX_BYTES) {
                String message =
                        "only the first " + (CachedFileSystem.MAX_BYTES >> 20) + " MiB of this file are checked";
                report.addOnce(TOO_COMPLEX.at(file, 0, message, REMEDY));
            }
        }
    }
}

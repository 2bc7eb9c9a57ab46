package dev.strayd.disk;

import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;

/** Turns I/O errors into messages for the user. The JDK's own messages are often just a path. */
public final class IoErrors {
    private IoErrors() {}

    /** Returns a message that names both the path and the cause of the error. */
    public static String describe(Path path, IOException fault) {
        if (fault instanceof UnsupportedFileException || fault instanceof FileChangedException) {
            return String.valueOf(fault.getMessage());
        }
        return path + ": " + reason(fault);
    }

    public static String reason(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (fault instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (fault instanceof NotDirectoryException) {
            return "not a directory";
        }
        if (fault instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = fault instanceof FileSystemException detailed ? detailed.getReason() : fault.getMessage();
        if (reason == null || reason.isEmpty()) {
            return fault.getClass().getSimpleName();
        }
        return Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
    }

    /** Returns whether the error means that nothing exists at the path, as opposed to the path being unreadable. */
    public static boolean meansAbsent(IOException fault) {
        return fault instanceof NoSuchFileException || reason(fault).equals("not a directory");
    }

    /** Returns the problem for an error in work on several files. {@code fallback} is named if the error names none. */
    public static ProblemException problemAmong(Path fallback, IOException fault) {
        String file = fault instanceof FileSystemException detailed ? detailed.getFile() : null;
        return problem(file == null ? fallback : Path.of(file), fault);
    }

    public static ProblemException problem(Path path, IOException fault) {
        String detail = describe(path, fault);
        if (fault instanceof UnsupportedFileException unsupported) {
            String remedy = switch (unsupported.code()) {
                case "symlink" -> "Name the file that the link points to, or remove the link.";
                case "behind_link" -> "Nothing was changed. Put the folder back, or change that file by hand.";
                case "too_large" -> "Use a smaller file.";
                default -> "Name a regular file.";
            };
            return ProblemException.badInput(unsupported.code(), detail, remedy);
        }
        if (fault instanceof FileChangedException) {
            return ProblemException.conflict("file_busy", detail, "Try again when it has finished.");
        }
        if (reason(fault).equals("file name too long")) {
            return ProblemException.badInput("bad_path", detail, "Check the path.");
        }
        if (meansAbsent(fault)) {
            return ProblemException.notFound("not_found", detail, "Check the path.");
        }
        return ProblemException.failed("io_error", detail, "Put that right and try again.");
    }
}

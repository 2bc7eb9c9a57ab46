package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.git.GitLayout;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Checks the paths that requests give, so that only a file that could be a note is ever read or written. */
final class NotePathValidator {
    private final StateFiles stateFiles;
    private final AgentRegistry agents;
    private final Supplier<Settings> settings;

    NotePathValidator(StateFiles stateFiles, AgentRegistry agents, Supplier<Settings> settings) {
        this.stateFiles = stateFiles;
        this.agents = agents;
        this.settings = settings;
    }

    /** Returns the real path. Fails for the state folder, {@code .git}, and any kind of file that cannot be a note. */
    Path requireNotePath(Path given) {
        Path path = requirePlain(given.toString());
        stateFiles.requireOutside(path);
        GitLayout.requireOutsideGit(path);
        if (!hasNoteName(path)) {
            throw ProblemException.badInput(
                    "not_markdown",
                    path + " is neither Markdown nor an instruction file",
                    "Give it an ending from index.extensions, such as .md.");
        }
        return path;
    }

    /** Returns whether the path is that of an instruction file, or ends in one of {@code index.extensions}. */
    boolean hasNoteName(Path path) {
        return agents.locationOf(path).isPresent()
                || Strayfile.hasExtension(path, settings.get().get(SettingKey.EXTENSIONS));
    }

    /** Resolves the links in an absolute path's parent folders. Fails if the path contains {@code ..} or a NUL. */
    static Path requirePlain(String absolute) {
        if ((absolute + "/").contains("/../") || absolute.indexOf('\0') >= 0) {
            throw ProblemException.badInput(
                    "bad_path", "'" + absolute + "' is not a plain path", "Give it without '..'.");
        }
        return RealPaths.of(Path.of(absolute));
    }

    static void requireVacant(Path path, boolean mayCreateParents) {
        if (Files.isSymbolicLink(path)) {
            throw ProblemException.badInput("symlink", path + " is a symbolic link", "Choose another name.");
        } else if (Files.exists(path, NOFOLLOW_LINKS)) {
            throw ProblemException.conflict(
                    "file_exists",
                    path + " exists already",
                    "`strayctl note track` makes a note of a file that exists.");
        } else if (!mayCreateParents) {
            requireParent(path, "Create it first. For a new note, --parents does.");
        }
    }

    static void requireParent(Path path, String remedy) {
        if (!Files.isDirectory(requireNonNull(path.getParent()))) {
            throw ProblemException.notFound(
                    "directory_missing", "the directory " + path.getParent() + " does not exist", remedy);
        }
    }
}

package dev.strayd.rules.live;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.StreamSupport;

/**
 * Looks for a running {@code git worktree remove} or {@code rm -r}. Neither leaves a mark on disk while it works, and each
 * fails if a file appears in a folder that it has emptied.
 */
final class RemovingProcesses {
    private RemovingProcesses() {}

    /** Whether such a command names one of these paths, or a folder above one. */
    static boolean anyRemoves(Collection<Path> paths) {
        Set<String> names = paths.stream()
                .flatMap(path -> StreamSupport.stream(path.spliterator(), false))
                .map(Path::toString)
                .collect(toSet());
        return ProcessHandle.allProcesses()
                .map(ProcessHandle::info)
                .anyMatch(process -> removes(
                        process.command().orElse(""),
                        process.arguments().map(List::of).orElse(List.of()),
                        names));
    }

    /** Compares last names only, because Git accepts any unique end of a tree's path. A false match costs a short wait. */
    static boolean removes(String program, List<String> arguments, Set<String> names) {
        int gitVerb = Collections.indexOfSubList(arguments, List.of("worktree", "remove"));
        boolean removing = gitVerb >= 0
                ? lastName(program).equals("git")
                : lastName(program).equals("rm")
                        && arguments.stream().anyMatch(word -> word.matches("-[a-zA-Z]*[rR][a-zA-Z]*|--recursive"));
        return removing
                && arguments.stream()
                        .skip(gitVerb >= 0 ? gitVerb + 2L : 0)
                        .map(RemovingProcesses::lastName)
                        .anyMatch(name -> names.contains(name) || name.equals(".") || name.equals(".."));
    }

    private static String lastName(String path) {
        return path.replaceFirst("/+$", "").replaceFirst("(?s).*/", "");
    }
}

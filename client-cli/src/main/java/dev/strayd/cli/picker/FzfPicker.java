package dev.strayd.cli.picker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lets the user pick a path in their installed fzf, with their own options and colours. */
public final class FzfPicker {
    /** The fzf command. It hides each line's first field, an id, from which the choice is then read back. */
    public static final List<String> COMMAND = List.of(
            "fzf", "--delimiter=\t", "--with-nth=2..", "--no-multi", "--tiebreak=index", "--height=40%", "--reverse");

    private static final Set<Integer> NOTHING_CHOSEN = Set.of(1, 130);

    private FzfPicker() {}

    /** Feeds the candidates to a running fzf, and returns the chosen one, or empty if the user cancels. */
    public static Optional<PickerCandidate> pick(Process fzf, List<PickerCandidate> all) throws IOException {
        try (var lines = new PrintStream(fzf.getOutputStream(), false, UTF_8)) {
            all.forEach(candidate ->
                    lines.print(candidate.id() + "\t" + candidate.label() + "  " + candidate.tagLine() + "\n"));
        }
        List<String> chosen =
                new String(fzf.getInputStream().readAllBytes(), UTF_8).lines().toList();
        int exit = fzf.onExit().join().exitValue();
        if (exit != 0 && !NOTHING_CHOSEN.contains(exit)) {
            throw new IOException("fzf failed with exit code " + exit);
        }
        return all.stream()
                .filter(candidate ->
                        exit == 0 && chosen.stream().anyMatch(line -> line.startsWith(candidate.id() + "\t")))
                .findFirst();
    }
}

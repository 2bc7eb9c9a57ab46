package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plan to slim an instruction file down, or what was done by it. Putting its sections back and undoing its edits has given
 * the original, byte for byte.
 *
 * @param digest of the file as it was planned for
 * @param edits all that differs from moving the bytes as they are
 */
public record Split(
        Path path,
        String digest,
        int budget,
        int charsBefore,
        int charsAfter,
        List<Section> sections,
        List<Edit> edits,
        List<Saving> agents,
        List<String> notes,
        List<Write> writes) {
    public enum Fate {
        KEEP,
        EXTRACT,
        RULE,
        SKILL
    }

    /**
     * A heading and what follows it.
     *
     * @param destination relative to the project's root
     * @param why the reason for its fate
     * @param offer another fate that would suit it, if someone confirms that
     */
    public record Section(
            int line,
            String heading,
            int chars,
            Fate fate,
            @Nullable String destination,
            @Nullable String pointer,
            String why,
            @Nullable Fate offer) {}

    public record Edit(Path path, String before, String after) {}

    /** The characters that an agent loads at start. */
    public record Saving(String agent, int before, int after) {}

    /** A user's decision on the section that starts at a line. What is null is left to the plan. */
    public record Choice(
            int line,
            Fate fate,
            @Nullable String destination,
            @Nullable String pointer) {}

    /**
     * The request.
     *
     * @param digest of the plan that the choices were made on; another file is refused
     */
    public record Request(
            Path path,
            @Nullable Integer budget,
            @Nullable String digest,
            @Nullable List<Choice> choices,
            @Nullable List<String> env,
            boolean apply,
            boolean force) {}
}

package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan to move sections out of an instruction file, or the outcome of applying it. The daemon has checked that
 * putting the sections back and undoing the edits gives the original, byte for byte.
 *
 * @param digest the hash of the file that the plan was made for
 * @param edits every change to the text other than moving it, such as a rewritten link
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
     * A heading with the text under it, and what the plan does with that text.
     *
     * @param destination the file that the section moves to, relative to the project's root
     * @param why the reason for the section's fate
     * @param offer another fate that would suit the section, if the user confirms it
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

    /** How many characters an agent loads at start, before and after the split. */
    public record Saving(String agent, int before, int after) {}

    /** The user's decision on the section that starts at a line. For a null field, the plan's value applies. */
    public record Choice(
            int line,
            Fate fate,
            @Nullable String destination,
            @Nullable String pointer) {}

    /**
     * The request to plan or apply a split.
     *
     * @param digest the digest of the plan that the choices were made on; a file that has changed since is refused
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

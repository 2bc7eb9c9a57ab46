package dev.strayd.spec;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;

/**
 * The agents whose context the daemon can work out, for clients that must name them without asking a daemon. The lists
 * come from {@code agents.properties}, which is generated from the daemon's registry.
 */
public final class ModelledAgents {
    private static final Properties LISTS = load();

    /** The agents' ids, as {@code --agent} takes them. Examples use the first. */
    public static final List<String> IDS = list("ids");

    /** The agents' product names, in the order of {@link #IDS}. */
    public static final List<String> NAMES = list("names");

    private static final List<String> UNRECORDED = list("unrecorded");

    static final List<String> VARIABLES = list("variables");

    private ModelledAgents() {}

    /** Returns the ids as a phrase for help texts: "a, b; not recorded: c, d". */
    public static String idsInWords() {
        List<String> recorded =
                IDS.stream().filter(id -> !UNRECORDED.contains(id)).toList();
        return String.join(", ", recorded) + "; not recorded: " + String.join(", ", UNRECORDED);
    }

    private static List<String> list(String key) {
        return List.of(requireNonNull(LISTS.getProperty(key), key).split(",", -1));
    }

    private static Properties load() {
        var properties = new Properties();
        try {
            properties.load(new StringReader(Resources.text(ModelledAgents.class, "agents.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties;
    }
}

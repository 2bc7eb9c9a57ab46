package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** The agents whose loading is modelled. A new one is a {@link AgentLoader} and an entry here. */
public final class LoaderRegistry {
    public static final List<AgentLoader> ALL = List.of(
            new ClaudeLoader(),
            new CodexLoader(),
            new GeminiLoader(),
            new CursorLoader(),
            new CopilotLoader(),
            new CopilotCliLoader(),
            new WindsurfLoader(),
            new ClineLoader(),
            new OpencodeLoader(),
            new CortexLoader());

    private LoaderRegistry() {}

    public static List<AgentContext.Model> models() {
        return ALL.stream()
                .map(AgentLoader::profile)
                .map(one -> new AgentContext.Model(one.id(), one.name(), one.version(), one.basis()))
                .toList();
    }

    /** By its id here, or the one that rules know it by. */
    public static AgentLoader named(String name) {
        String id = name.strip().toLowerCase(Locale.ROOT);
        List<String> ids = ALL.stream().map(loader -> loader.profile().id()).toList();
        return ALL.stream()
                .filter(loader -> loader.profile().id().equals(id)
                        || loader.profile().agent().id().equals(id))
                .findFirst()
                .orElseThrow(() -> ProblemException.badInput(
                        "unknown_agent",
                        "there is no model of what '" + name + "' loads",
                        Spelling.close(id, ids)
                                        .map(near -> "Did you mean '" + near + "'? ")
                                        .orElse("") + "There are: " + String.join(", ", ids) + "."));
    }

    /** Those that one of these directories shows a sign of. */
    public static List<AgentLoader> usedIn(Collection<Path> directories, CachedFileSystem disk) {
        return ALL.stream()
                .filter(loader -> directories.stream()
                        .anyMatch(directory -> loader.profile().signs().stream()
                                .map(directory::resolve)
                                .anyMatch(disk::exists)))
                .toList();
    }
}

package dev.strayd.context;

import static java.util.stream.Collectors.joining;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The loaders of the agents whose loading is modelled, in the order in which users see them. */
public final class LoaderRegistry {
    private final AgentRegistry agents;
    private final List<AgentLoader> loaders;

    public LoaderRegistry(AgentRegistry agents, List<AgentLoader> loaders) {
        this.agents = agents;
        this.loaders = loaders;
    }

    public List<AgentLoader> all() {
        return loaders;
    }

    /** Works out what one agent loads when it is launched in this way. */
    public LoadTrace trace(AgentLoader loader, AgentLaunch launch, CachedFileSystem disk) {
        var trace = new LoadTrace(loader, launch, disk, agents);
        loader.load(trace);
        return trace;
    }

    /** Works out what an agent, whose instructions are traced, offers to its model. */
    public OfferTrace traceOffers(LoadTrace loads) {
        var offers = new OfferTrace(loads);
        loads.loader()
                .offerLoader()
                .ifPresentOrElse(
                        loader -> loader.offer(offers),
                        () -> loads.note("This agent's skills, subagents, commands and servers are not modelled."));
        return offers;
    }

    public List<AgentContext.Model> describe() {
        return profiles()
                .map(profile ->
                        new AgentContext.Model(profile.id(), profile.name(), profile.version(), profile.basis()))
                .toList();
    }

    /** Finds a loader by its own id or by its agent's, and refuses an unknown name with a suggestion. */
    public AgentLoader named(String name) {
        String id = name.strip().toLowerCase(Locale.ROOT);
        for (AgentLoader loader : loaders) {
            if (loader.profile().id().equals(id)
                    || loader.profile().agent().id().equals(id)) {
                return loader;
            }
        }
        List<String> ids = profiles().map(AgentLoader.LoaderProfile::id).toList();
        String suggestion = Spelling.close(id, ids)
                .map(near -> "Did you mean '" + near + "'? ")
                .orElse("");
        throw ProblemException.badInput(
                "unknown_agent",
                "there is no model of what '" + name + "' loads",
                suggestion + "There are: "
                        + profiles()
                                .map(profile -> profile.marked(profile.id()))
                                .collect(joining(", "))
                        + ".");
    }

    /** Returns the loaders of the agents whose files or folders are present in any of the directories. */
    public List<AgentLoader> usedIn(Collection<Path> directories, CachedFileSystem disk) {
        Predicate<String> isPresent = sign -> directories.stream().anyMatch(top -> disk.exists(top.resolve(sign)));
        return loaders.stream()
                .filter(loader -> loader.profile().signs().stream().anyMatch(isPresent))
                .toList();
    }

    /** Returns the environment variables that a caller may send along, since they change what some agent loads. */
    public List<String> variables() {
        Stream<String> ofAgents = profiles().flatMap(profile -> profile.variables().stream());
        return Stream.concat(Stream.of("HOME", "XDG_CONFIG_HOME", "PATH"), ofAgents)
                .distinct()
                .toList();
    }

    public List<String> mainFileNames() {
        return loaders.stream()
                .flatMap(loader -> loader.mainFileName().stream())
                .sorted()
                .toList();
    }

    /** Returns the words of the file that any agent takes for an import. */
    public List<Import> importsIn(TextFile file) {
        return loaders.stream()
                .flatMap(loader -> loader.importSyntax().stream())
                .distinct()
                .flatMap(syntax -> syntax.importsIn(file).stream())
                .toList();
    }

    private Stream<AgentLoader.LoaderProfile> profiles() {
        return loaders.stream().map(AgentLoader::profile);
    }
}

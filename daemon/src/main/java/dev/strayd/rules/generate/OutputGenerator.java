package dev.strayd.rules.generate;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out every file that rules should give, with one generator for each kind of item. It writes nothing. */
public final class OutputGenerator {
    private static final List<KindGenerator> GENERATORS = List.of(
            new InstructionsGenerator(), new McpServerGenerator(), new SkillGenerator(), new SubagentGenerator());

    private final AgentRegistry agents;

    public OutputGenerator(AgentRegistry agents) {
        this.agents = agents;
    }

    /** Returns the outputs of all the projects. A nested project inherits nothing from the one around it. */
    public DesiredOutputs generate(List<RuleSet> sources, GenerateOptions options, RecordingReader reader) {
        var desired = new DesiredOutputs();
        for (RuleSet source : sources) {
            var run = new GenerationRun(
                    source, options.agents(), new OutputPaths(source, agents, reader), reader, desired);
            GENERATORS.forEach(generator -> generator.generate(run));
        }
        requireNoClash(desired);
        return desired;
    }

    /** Whether a file that was generated for the agents {@code writtenFor}, and is wanted no more, is to be deleted. */
    public boolean isOrphan(OutputKind kind, Set<String> writtenFor, GenerateOptions options) {
        return GENERATORS.stream().anyMatch(generator -> generator.isOrphan(kind, writtenFor, options));
    }

    /** Refuses a path that is wanted both as an owned and as a shared file, or both as a file and as a folder. */
    private static void requireNoClash(DesiredOutputs desired) {
        var files = new HashSet<>(desired.ownedFiles().keySet());
        List<Path> wantedTwice = desired.sharedFiles().keySet().stream()
                .filter(file -> !files.add(file))
                .toList();
        Stream<Path> folders =
                files.stream().flatMap(file -> Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent));
        Optional<Path> clash = Stream.concat(wantedTwice.stream(), folders.filter(files::contains))
                .findFirst();
        if (clash.isPresent()) {
            throw ProblemException.misconfigured(
                    "bad_rules",
                    clash.get() + " is wanted for two different things",
                    "Check the output paths in ruler.toml. Nothing was written.");
        }
    }
}

package dev.strayd.lint;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.disk.StateFiles;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** One project as the checks see it: its files, and what each agent that it uses loads from each place that has any. */
public final class LintedProject {
    /** What lies there is mostly data for something else, and not meant for whoever works on the project. */
    private static final Pattern SAMPLES = Pattern.compile(
            "(?i)\\.(?!github$).*|examples?|samples?|(__)?fixtures?(__)?|templates?|test-?data|third[-_]party");

    private static final Pattern TEXT = Pattern.compile("(?i).*\\.(md|mdc|mdx|markdown|txt)|\\.\\w+");
    private static final Set<Cause> MEANT_TO_LOAD = EnumSet.of(
            Cause.AWAITS_FILE, Cause.NOT_MATCHED, Cause.ON_REQUEST, Cause.MANUAL, Cause.SHADOWED, Cause.PAST_CAP);

    final Path root;
    final CachedFileSystem disk;
    final AgentLaunch launch;
    final ProjectFacts facts;
    /** The files and links that have a name or a place that some agent knows. */
    final List<Path> candidates;
    /** The directories that those speak for. */
    final Set<Path> owners = new TreeSet<>();

    final List<AgentLoader> agents;
    final List<LoadTrace> traces = new ArrayList<>();
    /**
     * The texts that are written for agents. One that really lies outside the project is not this project's to quote.
     */
    final List<TextFile> documents;

    /** @param indexed the project's Markdown and instruction files, and the links among them */
    LintedProject(
            AgentLaunch launch, List<Path> indexed, LintConfig config, CachedFileSystem disk, StateFiles stateFiles) {
        this.root = launch.dir();
        this.disk = disk;
        this.launch = launch;
        this.facts = new ProjectFacts(launch, disk, stateFiles);
        this.candidates = indexed.stream()
                .filter(LintedProject::isForAgents)
                .filter(path -> !isSample(InstructionFiles.ownerOf(path)))
                .sorted()
                .toList();
        owners.add(root);
        candidates.stream()
                .filter(path -> !isRuleSource(path))
                .map(InstructionFiles::ownerOf)
                .filter(owner -> owner.startsWith(root))
                .forEach(owners::add);
        this.agents = config.agents().isEmpty() ? LoaderRegistry.usedIn(owners, disk) : config.agents();
        agents.forEach(this::play);
        this.documents = findDocuments();
    }

    /** As opposed to the home folder, which stands for the user's own files. */
    boolean isProject() {
        return !root.equals(launch.home());
    }

    boolean uses(String agent) {
        return agents.stream().anyMatch(loader -> loader.profile().id().equals(agent));
    }

    /** Each agent started in the root, with no file. */
    Stream<LoadTrace> atRoot() {
        return traces.stream()
                .filter(trace -> trace.launch().dir().equals(root)
                        && trace.launch().file().isEmpty());
    }

    private List<TextFile> findDocuments() {
        Stream<Path> met = traces.stream()
                .flatMap(trace -> Stream.concat(
                        trace.loadedFiles().stream().map(LoadedFile::path),
                        trace.skippedFiles().stream()
                                .filter(skipped -> MEANT_TO_LOAD.contains(skipped.cause()))
                                .map(SkippedFile::path)));
        return Stream.concat(
                        met,
                        candidates.stream()
                                .filter(path -> isRuleSource(path)
                                        || (InstructionFiles.isNamedExactly(path) && !path.endsWith("RULES.md"))))
                .distinct()
                .flatMap(path -> disk.read(path).stream())
                .filter(file -> file.path().startsWith(root)
                        && TEXT.matcher(file.path().getFileName().toString()).matches())
                .distinct()
                .toList();
    }

    /** A path as a message names it. */
    String name(Path path) {
        return path.startsWith(root) && isProject()
                ? (path.equals(root) ? "the root" : root.relativize(path).toString())
                : path.startsWith(launch.home()) ? "~/" + launch.home().relativize(path) : path.toString();
    }

    static boolean isRuleSource(Path path) {
        return path.toString().matches("(?s).*/\\.ruler/(?!skills/|agents/).*");
    }

    private void play(AgentLoader agent) {
        for (Path owner : owners) {
            if (owner.equals(root)
                    || agent.profile().agent().reads().stream()
                            .anyMatch(place -> disk.exists(owner.resolve(place.name()))
                                    || disk.isLink(owner.resolve(place.name())))) {
                if (!owner.equals(root)) {
                    traces.add(LoadTrace.of(agent, launch.at(root, Optional.of(owner.resolve("any file"))), disk));
                }
                traces.add(LoadTrace.of(agent, launch.at(owner, Optional.empty()), disk));
            }
        }
    }

    public static boolean isForAgents(Path path) {
        return isRuleSource(path)
                || InstructionFiles.locationOf(path).isPresent()
                || Stream.of(RuleHeaderFormat.values()).anyMatch(form -> form.isInFolder(path));
    }

    private boolean isSample(Path owner) {
        return owner.startsWith(root)
                && StreamSupport.stream(root.relativize(owner).spliterator(), false)
                        .anyMatch(name -> SAMPLES.matcher(name.toString()).matches());
    }
}

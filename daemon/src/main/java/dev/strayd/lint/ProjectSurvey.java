package dev.strayd.lint;

import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.RulesFolder;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gathers what the checks need to know of a project, by tracing each of its agents in each place that has instructions.
 */
final class ProjectSurvey {
    /** Instruction files in folders of these names are mostly test data or templates, and are not linted. */
    private static final Pattern SAMPLE_FOLDER = Pattern.compile(
            "(?i)\\.(?!github$).*|examples?|samples?|(__)?fixtures?(__)?|templates?|test-?data|third[-_]party");

    private static final Pattern TEXT_FILE = Pattern.compile("(?i).*\\.(md|mdc|mdx|markdown|txt)|\\.\\w+");
    private static final Set<Cause> MEANT_TO_LOAD = EnumSet.of(
            Cause.AWAITS_FILE, Cause.NOT_MATCHED, Cause.ON_REQUEST, Cause.MANUAL, Cause.SHADOWED, Cause.PAST_CAP);

    private final AgentRegistry agents;
    private final LoaderRegistry loaders;
    private final BiFunction<AgentLaunch, CachedFileSystem, ProjectFacts> factsOf;

    ProjectSurvey(
            AgentRegistry agents,
            LoaderRegistry loaders,
            BiFunction<AgentLaunch, CachedFileSystem, ProjectFacts> factsOf) {
        this.agents = agents;
        this.loaders = loaders;
        this.factsOf = factsOf;
    }

    LintedProject of(AgentLaunch launch, List<Path> files, LintConfig config, CachedFileSystem disk) {
        Path root = launch.dir();
        List<Path> candidates = files.stream()
                .filter(path ->
                        isForAgents(path) && !isOrdinaryPage(path, root) && !isSample(agents.ownerOf(path), root))
                .sorted()
                .toList();
        var owners = new TreeSet<>(Set.of(root));
        candidates.stream()
                .filter(path -> !RulesFolder.holdsAsRule(path))
                .map(agents::ownerOf)
                .filter(owner -> owner.startsWith(root))
                .forEach(owners::add);
        List<AgentLoader> used = config.agents().isEmpty() ? loaders.usedIn(owners, disk) : config.agents();
        var traces = new ArrayList<LoadTrace>();
        for (AgentLoader loader : used) {
            for (Path owner : owners) {
                if (owner.equals(root)) {
                    traces.add(loaders.trace(loader, launch, disk));
                } else if (hasFilesOf(loader.profile().agent(), owner, disk)) {
                    traces.add(loaders.trace(loader, launch.at(root, Optional.of(owner.resolve("any file"))), disk));
                    traces.add(loaders.trace(loader, launch.in(owner), disk));
                }
            }
        }
        return new LintedProject(
                launch,
                disk,
                factsOf.apply(launch, disk),
                agents,
                loaders,
                candidates,
                owners,
                traces,
                documents(root, traces, candidates, disk),
                ruleFiles(root, traces, used, disk));
    }

    boolean isForAgents(Path path) {
        return RulesFolder.holdsAsRule(path)
                || agents.locationOf(path).isPresent()
                || loaders.all().stream()
                        .flatMap(loader -> loader.ruleFormat().stream())
                        .anyMatch(format -> format.isInFolder(path));
    }

    private boolean isOrdinaryPage(Path path, Path root) {
        return !RulesFolder.holdsAsRule(path)
                && agents.locationOf(path).isPresent()
                && !agents.isInstructionFile(path, root);
    }

    /** A file that really lies outside the project is left out, since a finding could quote its text. */
    private List<TextFile> documents(Path root, List<LoadTrace> traces, List<Path> candidates, CachedFileSystem disk) {
        // RULES.md is a common name for a page that is written for people.
        Stream<Path> named = candidates.stream()
                .filter(path ->
                        RulesFolder.holdsAsRule(path) || (agents.isNamedExactly(path) && !path.endsWith("RULES.md")));
        return Stream.concat(pathsMet(traces, MEANT_TO_LOAD), named)
                .distinct()
                .flatMap(path -> disk.read(path).stream())
                .filter(file -> file.path().startsWith(root))
                .filter(file ->
                        TEXT_FILE.matcher(file.path().getFileName().toString()).matches())
                .distinct()
                .toList();
    }

    private List<AgentRuleFile> ruleFiles(
            Path root, List<LoadTrace> traces, List<AgentLoader> used, CachedFileSystem disk) {
        var rules = new ArrayList<AgentRuleFile>();
        for (Path path : pathsMet(traces, EnumSet.allOf(Cause.class)).distinct().toList()) {
            for (AgentLoader loader : used) {
                RuleHeaderFormat format = loader.ruleFormat().orElse(null);
                if (format != null && path.startsWith(root) && format.isRule(path)) {
                    disk.read(path)
                            .filter(file -> file.path().startsWith(root))
                            .ifPresent(file -> rules.add(new AgentRuleFile(
                                    path, agents.ownerOf(path), file, loader, format.read(file.text()))));
                }
            }
        }
        return rules;
    }

    /** Returns the paths that the traces load, and those that they skip for one of the causes. */
    private static Stream<Path> pathsMet(List<LoadTrace> traces, Set<Cause> causes) {
        return traces.stream()
                .flatMap(trace -> Stream.concat(
                        trace.loadedFiles().stream().map(LoadedFile::path),
                        trace.skippedFiles().stream()
                                .filter(skipped -> causes.contains(skipped.cause()))
                                .map(SkippedFile::path)));
    }

    private static boolean hasFilesOf(Agent agent, Path directory, CachedFileSystem disk) {
        return agent.locations(ItemKind.INSTRUCTIONS)
                .map(location -> directory.resolve(location.name()))
                .anyMatch(path -> disk.exists(path) || disk.isLink(path));
    }

    private static boolean isSample(Path owner, Path root) {
        return owner.startsWith(root)
                && Stream.of(root.relativize(owner).toString().split("/", -1))
                        .anyMatch(SAMPLE_FOLDER.asMatchPredicate());
    }
}

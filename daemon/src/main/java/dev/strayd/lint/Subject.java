package dev.strayd.lint;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.context.Disk;
import dev.strayd.context.Load;
import dev.strayd.context.Loader;
import dev.strayd.context.Loaders;
import dev.strayd.context.Piece;
import dev.strayd.context.RuleForm;
import dev.strayd.context.Skip;
import dev.strayd.context.SourceFile;
import dev.strayd.context.Start;
import dev.strayd.disk.OwnFiles;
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
final class Subject {
    /** What lies there is mostly data for something else, and not meant for whoever works on the project. */
    private static final Pattern SAMPLES = Pattern.compile(
            "(?i)\\.(?!github$).*|examples?|samples?|(__)?fixtures?(__)?|templates?|test-?data|third[-_]party");

    private static final Pattern TEXT = Pattern.compile("(?i).*\\.(md|mdc|mdx|markdown|txt)|\\.\\w+");
    private static final Set<Cause> MEANT_TO_LOAD = EnumSet.of(
            Cause.AWAITS_FILE, Cause.NOT_MATCHED, Cause.ON_REQUEST, Cause.MANUAL, Cause.SHADOWED, Cause.PAST_CAP);

    final Path root;
    final Disk disk;
    final Start start;
    final Repository repository;
    /** The files and links that have a name or a place that some agent knows. */
    final List<Path> candidates;
    /** The directories that those speak for. */
    final Set<Path> owners = new TreeSet<>();

    final List<Loader> agents;
    final List<Load> loads = new ArrayList<>();
    /** The texts that are written for agents. One that really lies outside the project is not this project's to quote. */
    final List<SourceFile> documents;

    /** @param indexed the project's Markdown and instruction files, and the links among them */
    Subject(Start start, List<Path> indexed, Switches switches, Disk disk, OwnFiles ownFiles) {
        this.root = start.dir();
        this.disk = disk;
        this.start = start;
        this.repository = new Repository(start, disk, ownFiles);
        this.candidates = indexed.stream()
                .filter(Subject::isForAgents)
                .filter(path -> !isSample(InstructionFiles.ownerOf(path)))
                .sorted()
                .toList();
        owners.add(root);
        candidates.stream()
                .filter(path -> !isRuleSource(path))
                .map(InstructionFiles::ownerOf)
                .filter(owner -> owner.startsWith(root))
                .forEach(owners::add);
        this.agents = switches.agents().isEmpty() ? Loaders.usedIn(owners, disk) : switches.agents();
        agents.forEach(this::play);
        this.documents = findDocuments();
    }

    /** As opposed to the home folder, which stands for the user's own files. */
    boolean isProject() {
        return !root.equals(start.home());
    }

    boolean uses(String agent) {
        return agents.stream().anyMatch(loader -> loader.profile().id().equals(agent));
    }

    /** Each agent started in the root, with no file. */
    Stream<Load> atRoot() {
        return loads.stream()
                .filter(load ->
                        load.start().dir().equals(root) && load.start().file().isEmpty());
    }

    private List<SourceFile> findDocuments() {
        Stream<Path> met = loads.stream()
                .flatMap(load -> Stream.concat(
                        load.pieces().stream().map(Piece::path),
                        load.skips().stream()
                                .filter(skip -> MEANT_TO_LOAD.contains(skip.cause()))
                                .map(Skip::path)));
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
                : path.startsWith(start.home()) ? "~/" + start.home().relativize(path) : path.toString();
    }

    static boolean isRuleSource(Path path) {
        return path.toString().matches("(?s).*/\\.ruler/(?!skills/|agents/).*");
    }

    private void play(Loader agent) {
        for (Path owner : owners) {
            if (owner.equals(root)
                    || agent.profile().agent().reads().stream()
                            .anyMatch(place -> disk.exists(owner.resolve(place.name()))
                                    || disk.isLink(owner.resolve(place.name())))) {
                if (!owner.equals(root)) {
                    loads.add(Load.of(agent, start.at(root, Optional.of(owner.resolve("any file"))), disk));
                }
                loads.add(Load.of(agent, start.at(owner, Optional.empty()), disk));
            }
        }
    }

    static boolean isForAgents(Path path) {
        return isRuleSource(path)
                || InstructionFiles.locationOf(path).isPresent()
                || Stream.of(RuleForm.values()).anyMatch(form -> form.isInFolder(path));
    }

    private boolean isSample(Path owner) {
        return owner.startsWith(root)
                && StreamSupport.stream(root.relativize(owner).spliterator(), false)
                        .anyMatch(name -> SAMPLES.matcher(name.toString()).matches());
    }
}

package dev.strayd.agents.copilot;

import static dev.strayd.text.XmlEscapes.escaped;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.ItemFile;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the skills of Copilot's command line and Claude Code's commands, which share one list and its budget. */
final class CopilotCliSkills {
    static final String MORE_FOLDERS = "COPILOT_SKILLS_DIRS";
    static final String BUDGET = "SKILL_CHAR_BUDGET";
    private static final int DEFAULT_BUDGET = 15_000;
    /** The entries of the two built-in skills, which come after all other skills and before the commands. */
    private static final int BUILT_IN_CHARS = 769;

    private static final int MAX_DESCRIPTION = 1024;
    private static final int MAX_FOLDERS = 5000;
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.:-]{0,63}");

    private final OfferTrace offers;
    private final LoadTrace trace;
    private final CopilotCliSettings settings;
    private final List<CopilotCliPlugin> plugins;
    private final List<OfferedItem> strongestFirst = new ArrayList<>();
    /** Each item's group in the model's list. Within a group, the order is by name. */
    private final Map<Path, Integer> groups = new HashMap<>();

    private final Set<Path> manual = new HashSet<>();
    private final Set<Path> entered = new HashSet<>();
    private int group;

    CopilotCliSkills(OfferTrace offers, CopilotCliSettings settings, List<CopilotCliPlugin> plugins) {
        this.offers = offers;
        this.trace = offers.loads();
        this.settings = settings;
        this.plugins = plugins;
    }

    void offerAll() {
        findAll();
        List<String> disabled = settings.user().words("/disabledSkills", List.of());
        var listed = new ArrayList<OfferedItem>();
        for (OfferedItem item : offers.firstOfEachName(withPluginClashesResolved())) {
            if (disabled.contains(item.name())) {
                offers.skip(item, Cause.SWITCHED_OFF, "your disabledSkills names it");
            } else if (manual.contains(item.path())) {
                offers.skip(
                        item,
                        Cause.MANUAL,
                        "its header has " + CopilotCliHeaders.MANUAL + ", so only you can start it");
            } else {
                listed.add(item);
            }
        }
        listed.sort(Comparator.comparing((OfferedItem item) -> groups.getOrDefault(item.path(), 0))
                .thenComparing(OfferedItem::name));
        offerWithinBudget(listed);
    }

    /** Where several plugins have an item of one name, each keeps it under the plugin's name. */
    private List<OfferedItem> withPluginClashesResolved() {
        Map<String, Set<String>> pluginsByName = new HashMap<>();
        strongestFirst.forEach(item ->
                item.plugin().ifPresent(pluginsByName.computeIfAbsent(item.name(), unused -> new HashSet<>())::add));
        return strongestFirst.stream()
                .map(item -> item.plugin()
                        .filter(unused -> pluginsByName
                                        .getOrDefault(item.name(), Set.of())
                                        .size()
                                > 1)
                        .map(plugin -> renamed(item, plugin + ":" + item.name()))
                        .orElse(item))
                .toList();
    }

    private static OfferedItem renamed(OfferedItem item, String name) {
        String entry = item.entry().replace("<name>" + item.name(), "<name>" + name);
        return new OfferedItem(
                item.kind(),
                name,
                item.path(),
                item.scope(),
                item.plugin(),
                item.when(),
                item.reason(),
                entry,
                item.described(),
                item.assumed());
    }

    private void findAll() {
        AgentLaunch launch = trace.launch();
        Stream.of(".github/skills", ".agents/skills", ".claude/skills")
                .forEach(name -> findInProject(Kind.SKILL, name));
        find(Kind.SKILL, List.of(settings.home().resolve("skills")), CopilotCliSource.USER);
        if (launch.folder("COPILOT_HOME").isEmpty()) {
            find(Kind.SKILL, List.of(launch.home().resolve(".agents/skills")), CopilotCliSource.USER);
        }
        plugins.forEach(plugin -> find(Kind.SKILL, plugin.foldersOf("skills"), plugin.source()));
        Stream<Path> named = settings.user().words("/skillDirectories", List.of()).stream()
                .flatMap(name -> CachedFileSystem.resolve(launch.dir(), name).stream());
        find(
                Kind.SKILL,
                Stream.concat(CopilotCliSettings.foldersIn(launch, MORE_FOLDERS).stream(), named)
                        .toList(),
                CopilotCliSource.CUSTOM);
        findInProject(Kind.COMMAND, ".claude/commands");
        plugins.forEach(plugin -> find(Kind.COMMAND, plugin.foldersOf("commands"), plugin.source()));
    }

    private void findInProject(Kind kind, String name) {
        Path own = trace.dir().resolve(name);
        List<Path> folders = settings.projectFolders(name);
        find(kind, folders.stream().filter(own::equals).toList(), CopilotCliSource.PROJECT);
        find(kind, folders.stream().filter(folder -> !folder.equals(own)).toList(), CopilotCliSource.PROJECT);
    }

    private void find(Kind kind, List<Path> folders, CopilotCliSource source) {
        group++;
        for (Path folder : folders) {
            if (kind == Kind.SKILL) {
                findSkills(folder, source);
                continue;
            }
            for (Path path : trace.disk().filesBelow(folder)) {
                String name = path.getFileName().toString().replaceFirst("\\.md$", "");
                if (path.equals(folder.resolve(name + ".md"))) {
                    read(kind, name, path, source);
                } else if (path.toString().endsWith(".md")) {
                    offers.skip(kind, name, path, Cause.UNREACHED, "commands in subfolders are not read");
                }
            }
        }
    }

    /** Searches to any depth, but not below a folder that is a skill itself. */
    private void findSkills(Path folder, CopilotCliSource source) {
        CachedFileSystem disk = trace.disk();
        if (!disk.isDirectory(folder) || entered.size() >= MAX_FOLDERS || !entered.add(disk.real(folder))) {
            return;
        }
        Path file = folder.resolve("SKILL.md");
        if (disk.exists(file) || disk.isLink(file)) {
            read(Kind.SKILL, String.valueOf(folder.getFileName()), file, source);
        } else {
            disk.list(folder).stream()
                    .filter(below -> !below.getFileName().toString().startsWith("."))
                    .forEach(below -> findSkills(below, source));
        }
    }

    private void read(Kind kind, String defaultName, Path path, CopilotCliSource source) {
        if (settings.user().words("/ignoredSkillsLocations", List.of()).stream()
                .flatMap(place -> trace.launch().expand(trace.dir(), place).stream())
                .anyMatch(path::startsWith)) {
            offers.skip(kind, defaultName, path, Cause.EXCLUDED, "your ignoredSkillsLocations names its folder");
            return;
        }
        ItemFile file = offers.open(kind, defaultName, path).orElse(null);
        if (file == null) {
            return;
        }
        String name = file.text("name").orElse(defaultName).strip().replace(' ', '-');
        Optional<String> fault = faultIn(kind, name, file);
        if (fault.isPresent()) {
            offers.skip(kind, defaultName, path, Cause.INVALID, fault.get());
            return;
        }
        String description = file.keys().path("description").asText(firstParagraph(file.body()));
        String entry = "<skill>\n  <name>" + name + "</name>\n  <description>" + escaped(description)
                + "</description>\n  <location>" + source.location() + "</location>\n</skill>\n";
        OfferedItem item = source.item(kind, name, path, entry);
        strongestFirst.add(description.isBlank() ? item.cutTo(entry, "it has no description") : item);
        groups.put(path, group);
        if (file.keys().path(CopilotCliHeaders.MANUAL).asBoolean()) {
            manual.add(path);
        }
    }

    private static Optional<String> faultIn(Kind kind, String name, ItemFile file) {
        if (kind == Kind.SKILL && file.yaml().isEmpty()) {
            return Optional.of("it does not start with a header");
        } else if (!NAME.matcher(name).matches()) {
            return Optional.of("its name must be up to 64 ASCII letters, digits and simple punctuation");
        } else if (file.text("description").orElse("").length() > MAX_DESCRIPTION) {
            return Optional.of("its description is over " + MAX_DESCRIPTION + " characters");
        }
        return CopilotCliHeaders.faultIn(file, "allowed-tools")
                .or(() -> file.keys().path("argument-hint").isContainerNode()
                        ? Optional.of("its argument-hint must be a string, so brackets need quotes around them")
                        : Optional.empty());
    }

    /** Returns what stands in for a missing description. */
    private static String firstParagraph(String body) {
        String paragraph = body.lines()
                .map(String::strip)
                .dropWhile(line -> line.isEmpty() || line.startsWith("#"))
                .takeWhile(line -> !line.isEmpty())
                .collect(Collectors.joining(" "));
        return paragraph.substring(0, Math.min(paragraph.length(), MAX_DESCRIPTION));
    }

    /** From the first entry that does not fit, all are only named, however short they are. */
    private void offerWithinBudget(List<OfferedItem> listed) {
        String given = trace.launch().environment().getOrDefault(BUDGET, "");
        int budget = given.matches("[1-9]\\d{0,8}") ? Integer.parseInt(given) : DEFAULT_BUDGET;
        long used = 0;
        for (OfferedItem item : listed) {
            used += item.entry().length();
            boolean fits = used + (item.kind() == Kind.COMMAND ? BUILT_IN_CHARS : 0) <= budget;
            offers.offer(
                    fits
                            ? item
                            : item.cutTo(
                                    item.name() + ", ",
                                    "only named, since the list is over " + budget + " characters"));
        }
        if (!listed.isEmpty()) {
            trace.addLimit(
                    "skill list",
                    Unit.CHARS,
                    listed.stream()
                            .map(item -> new AgentContext.Part(
                                    item.path(), item.entry().length()))
                            .toList(),
                    budget,
                    true);
        }
    }
}

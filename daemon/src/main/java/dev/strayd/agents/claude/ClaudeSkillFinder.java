package dev.strayd.agents.claude;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.git.GitLayout;
import dev.strayd.git.IgnoreRules;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds skills and commands in the order in which Claude Code lists them, where the first of a name wins. */
final class ClaudeSkillFinder {
    private static final String SKILL_FILE = "SKILL.md";

    private final OfferTrace offers;
    private final LoadTrace trace;
    private final CachedFileSystem disk;
    private final ClaudeSettings settings;
    private final ClaudePlugins pluginFinder;
    private final List<ClaudeSkill> found = new ArrayList<>();

    ClaudeSkillFinder(OfferTrace offers, ClaudeSettings settings, ClaudePlugins pluginFinder) {
        this.offers = offers;
        this.trace = offers.loads();
        this.disk = trace.disk();
        this.settings = settings;
        this.pluginFinder = pluginFinder;
    }

    List<ClaudeSkill> find(List<ClaudePlugin> plugins) {
        ItemPlace.of(trace, settings, "skills").forEach(place -> addSkills(place, When.START));
        int skills = found.size();
        ItemPlace.of(trace, settings, "commands").forEach(this::addCommands);
        found.subList(skills, found.size())
                .sort(Comparator.comparing(ClaudeSkill::name, String.CASE_INSENSITIVE_ORDER));
        plugins.forEach(plugin -> plugin.places("commands", "commands").forEach(this::addCommands));
        plugins.forEach(plugin -> plugin.skillPlaces(disk).forEach(this::addPluginSkills));
        addSkillsTowardsFile();
        explainSharedFolder();
        return found;
    }

    private void addPluginSkills(ItemPlace place) {
        Path single = place.path().resolve(SKILL_FILE);
        if (!disk.isFile(single)) {
            addSkills(place, When.START);
        } else if (found.stream().noneMatch(skill -> skill.path().equals(single))) {
            String name = disk.read(single)
                    .flatMap(file -> ClaudeHeader.item(file).text("name"))
                    .orElse(nameOf(place.path()));
            add(Kind.SKILL, place.qualify(List.of(), name), single, place, When.START);
        }
    }

    private void addSkills(ItemPlace place, When when) {
        for (Path folder : disk.list(place.path())) {
            String name = place.qualify(List.of(), nameOf(folder));
            Path file = folder.resolve(SKILL_FILE);
            if (!disk.exists(file) && !disk.isLink(file)) {
                explainNoSkill(name, folder);
            } else if (name.matches("synced|anthropic-skills")) {
                offers.skip(
                        Kind.SKILL,
                        name,
                        file,
                        Cause.WRONG_NAME,
                        "that folder is reserved for skills from your account");
            } else if (pluginFinder.isSwitchedOff(folder)) {
                offers.skip(
                        Kind.SKILL,
                        name,
                        file,
                        Cause.SWITCHED_OFF,
                        "its folder is a plugin, which enabledPlugins switches off");
            } else {
                boolean clashes = when == When.ON_DEMAND && isTaken(name);
                String owner = clashes
                        ? trace.displayName(place.path().resolve("../..").normalize()) + ":"
                        : "";
                add(Kind.SKILL, owner + name, file, place, when);
            }
        }
    }

    private void explainNoSkill(String name, Path entry) {
        if (disk.isLink(entry) && !disk.exists(entry)) {
            offers.skip(Kind.SKILL, name, entry, Cause.LINK, "it is a link that leads nowhere");
        } else if (name.endsWith(".md") && !nameOf(entry).equals("README.md")) {
            offers.skip(
                    Kind.SKILL,
                    name.replaceFirst("\\.md$", ""),
                    entry,
                    Cause.WRONG_NAME,
                    "a skill is a folder with a SKILL.md in it");
        }
        for (Path inner : disk.list(entry)) {
            if (isSkillFile(inner)) {
                offers.skip(
                        Kind.SKILL,
                        name,
                        inner,
                        Cause.WRONG_NAME,
                        "the name must be SKILL.md, on a file system that minds case");
            } else if (disk.isFile(inner.resolve(SKILL_FILE)) && !name.matches("synced|\\.trash")) {
                offers.skip(
                        Kind.SKILL,
                        nameOf(inner),
                        inner.resolve(SKILL_FILE),
                        Cause.UNREACHED,
                        "a skill's folder must be directly in the skills folder");
            }
        }
    }

    /** Adds a place's commands. A folder with a SKILL.md is one command, and its other files are that command's. */
    private void addCommands(ItemPlace place) {
        List<Path> files = place.markdownFiles(trace);
        Set<Path> skillFolders = files.stream()
                .filter(ClaudeSkillFinder::isSkillFile)
                .map(Path::getParent)
                .collect(Collectors.toSet());
        for (Path file : files) {
            Path named = isSkillFile(file) ? Objects.requireNonNull(file.getParent()) : file;
            if (isSkillFile(file) || !skillFolders.contains(file.getParent())) {
                add(
                        Kind.COMMAND,
                        place.qualify(place.foldersTo(named), ItemPlace.stem(named)),
                        file,
                        place,
                        When.START);
            }
        }
    }

    private void addSkillsTowardsFile() {
        for (Path directory :
                settings.isFileDenied() ? List.<Path>of() : trace.launch().towardsFile()) {
            var place = ItemPlace.of(directory.resolve(".claude/skills"), Scope.PROJECT, "on the way to the file");
            if (disk.isDirectory(place.path()) && isIgnored(directory)) {
                skipAllIn(place.path(), Cause.EXCLUDED, "Git ignores " + trace.displayName(directory), name -> true);
            } else {
                addSkills(place, When.ON_DEMAND);
            }
        }
    }

    private boolean isIgnored(Path directory) {
        if (!disk.exists(settings.project.resolve(".git"))) {
            return false;
        }
        IgnoreRules rules = IgnoreRules.NONE.with(linesOf(GitLayout.excludeFile(settings.project)), settings.project);
        for (Path step : trace.launch().in(directory).downFrom(settings.project)) {
            if (!step.equals(settings.project) && rules.ignore(step, true)) {
                return true;
            }
            rules = rules.with(linesOf(step.resolve(".gitignore")), step);
        }
        return false;
    }

    private List<String> linesOf(Path file) {
        return disk.read(file).map(found -> found.text().lines().toList()).orElse(List.of());
    }

    /** Explains the skills in the folder that most other agents share, since people expect them to be read. */
    private void explainSharedFolder() {
        skipAllIn(
                settings.project.resolve(".agents/skills"),
                Cause.OTHER_AGENT,
                "Claude Code reads .claude/skills, and not .agents/skills",
                name -> !isTaken(name));
    }

    private void skipAllIn(Path skills, Cause cause, String reason, Predicate<String> named) {
        disk.list(skills).stream()
                .filter(folder -> disk.isFile(folder.resolve(SKILL_FILE)) && named.test(nameOf(folder)))
                .forEach(folder -> offers.skip(Kind.SKILL, nameOf(folder), folder.resolve(SKILL_FILE), cause, reason));
    }

    private boolean isTaken(String name) {
        return found.stream().anyMatch(skill -> skill.name().equals(name));
    }

    private void add(Kind kind, String name, Path path, ItemPlace place, When when) {
        offers.open(kind, name, path)
                .ifPresent(item ->
                        found.add(new ClaudeSkill(kind, name, path, place, ClaudeHeader.item(item.file()), when)));
    }

    private static boolean isSkillFile(Path file) {
        return nameOf(file).equalsIgnoreCase(SKILL_FILE);
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}

package dev.strayd.split;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.ItemKind;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Split;
import dev.strayd.text.GlobEscapes;
import dev.strayd.text.Markdown;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the file that a section moves to, and words the pointer that leads there. */
final class SectionTargets {
    private static final int MAX_SLUG = 60;
    private static final int FEWEST_STEPS = 4;

    private final TextFile source;
    private final CachedFileSystem disk;
    private final AgentRegistry agents;
    private final ScopedRuleOutput rules;
    private final String skills;
    private final Path home;
    private final Path owner;
    private final Path root;
    private final Set<Path> taken = new HashSet<>();

    SectionTargets(TextFile source, CachedFileSystem disk, Path home, AgentRegistry agents, Agent target) {
        this.agents = agents;
        this.rules = target.output(ScopedRuleOutput.class).orElseThrow();
        this.skills = target.locations(ItemKind.SKILL).findFirst().orElseThrow().name();
        this.source = source;
        this.disk = disk;
        this.home = home;
        // Sections of a user's own file go into that agent's folder, and not loose into the home folder.
        Path speaksFor = agents.ownerOf(source.path());
        this.owner = speaksFor.equals(home) && source.path().getNameCount() > home.getNameCount() + 1
                ? home.resolve(home.relativize(source.path()).getName(0))
                : speaksFor;
        this.root = speaksFor.equals(home) ? home : disk.projectOf(owner);
    }

    /** Returns the path as a pointer gives it: relative to the project's root, where an agent works. */
    String name(Path destination) {
        return (root.equals(home) ? "~/" : "") + root.relativize(destination);
    }

    /** Proposes a move, with a default for a destination or pointer that is null. The file name is not yet reserved. */
    SectionMove propose(
            MovableSection section, Split.Fate fate, @Nullable String destination, @Nullable String pointer) {
        // A user who changes only the fate in a plan leaves the old destination there, which is then replaced.
        boolean outdated = destination != null && fate != Split.Fate.EXTRACT && destination.matches("(.*/)?docs/[^/]+");
        Path path = destination == null || outdated ? freeDestination(section, fate) : checked(destination, fate);
        String topic = section.title().replaceAll("[`@\\[\\]<>]", "").replaceAll("\\s+", " ");
        String when = topic.matches("(?i).*\\b(regress\\w*|pitfalls?|gotchas?|mistakes|lessons)\\b.*")
                ? "Before you change any code"
                : "Before any work that touches \"" + topic + '"';
        String line = pointer == null
                ? when + ", read `" + name(path) + "`."
                : outdated ? pointer.strip().replace(requireNonNull(destination), name(path)) : pointer.strip();
        if (line.lines().count() != 1 || !line.contains(name(path))) {
            throw bad(
                    "the pointer for '" + section.title() + "' must be one line that names " + name(path),
                    "Name it in backticks, or leave the pointer out for the usual one.");
        }
        String header = "";
        if (fate == Split.Fate.RULE) {
            String why = "'" + section.title() + "' cannot be a scoped rule: the paths that it names share no folder";
            header = rules.frontMatter(
                    List.of(folderOf(section).orElseThrow(() -> bad(why, "Extract it instead.")) + "/**"));
        } else if (fate == Split.Fate.SKILL) {
            header = "---\nname: " + requireNonNull(path.getParent()).getFileName() + "\ndescription: "
                    + TextNode.valueOf("The steps for: " + topic) + "\n---\n\n";
        }
        return new SectionMove(section, fate, path, header, line);
    }

    void reserve(SectionMove move) {
        taken.add(move.destination());
    }

    /** Suggests a scoped rule for a section that is all about one folder, and a skill for a numbered procedure. */
    Optional<Split.Fate> offerFor(MovableSection section) {
        long steps = section.span()
                .in(source.text())
                .lines()
                .filter(line -> line.matches("\\d+\\. .*"))
                .count();
        return folderOf(section)
                .map(folder -> Split.Fate.RULE)
                .or(() -> Optional.of(Split.Fate.SKILL).filter(skill -> steps >= FEWEST_STEPS));
    }

    /**
     * Returns, as a glob, the innermost folder around the existing paths that the section names, if it names several.
     */
    private Optional<String> folderOf(MovableSection section) {
        List<Path> named = source.markdown().all(Markdown.ElementKind.CODE_SPAN).stream()
                .filter(code -> section.span().holds(code.span().start())
                        && code.value().contains("/"))
                .flatMap(code -> CachedFileSystem.resolve(owner, code.value()).stream())
                .filter(path -> path.startsWith(owner) && disk.exists(path))
                .distinct()
                .toList();
        return Stream.iterate(named.size() < 2 ? owner : named.get(0), folder -> !folder.equals(owner), Path::getParent)
                .filter(folder -> disk.isDirectory(folder) && named.stream().allMatch(path -> path.startsWith(folder)))
                .findFirst()
                .map(folder -> GlobEscapes.escape(owner.relativize(folder).toString()));
    }

    private Path freeDestination(MovableSection section, Split.Fate fate) {
        String words =
                Spelling.fold(section.title().replaceAll("\\(.*?\\)", "")).replaceAll("[^\\p{L}\\p{N}]+", "-");
        String slug = words.codePoints()
                .limit(MAX_SLUG)
                .mapToObj(Character::toString)
                .collect(joining())
                .replaceAll("^-|-$", "")
                .replaceFirst("^$", "section");
        for (int number = 1; number < 1000; number++) {
            String name = slug + (number == 1 ? "" : "-" + number);
            Path path = owner.resolve(
                    switch (fate) {
                        case RULE -> rules.path() + "/" + name + rules.ending();
                        case SKILL -> skills + "/" + name + "/SKILL.md";
                        default ->
                            "docs/" + name + (source.path().toString().endsWith(".local.md") ? ".local.md" : ".md");
                    });
            if (obstacleAt(path, fate).isEmpty()) {
                return path;
            }
        }
        throw bad("there is no place for '" + section.title() + "' in " + owner, "Give it a destination in the plan.");
    }

    private Path checked(String destination, Split.Fate fate) {
        Path path = CachedFileSystem.resolve(
                        root, destination.strip().replaceFirst("^~/", root.equals(home) ? "" : "~/"))
                .orElse(root);
        obstacleAt(path, fate).ifPresent(why -> {
            throw bad("the destination " + destination + " " + why, "Choose another.");
        });
        return path;
    }

    private Optional<String> obstacleAt(Path path, Split.Fate fate) {
        if (!disk.real(path).startsWith(root)
                || path.toString().matches("(?si).*/\\.git/.*")
                || !path.toString().endsWith(".md")) {
            return Optional.of("is not a .md file inside " + root);
        } else if (taken.contains(path) || disk.exists(path) || disk.isLink(path)) {
            return Optional.of("is taken");
        } else if (fate == Split.Fate.RULE && !path.toString().contains("/" + rules.path() + "/")) {
            return Optional.of("is not in " + rules.path() + ", where a rule has to be");
        } else if (fate == Split.Fate.SKILL && !path.toString().matches("(?s).*/skills/[^/]+/SKILL\\.md")) {
            return Optional.of("is not skills/NAME/SKILL.md, which a skill has to be");
        }
        return Optional.of("is a name that an agent loads by itself, which would save nothing")
                .filter(unused ->
                        fate == Split.Fate.EXTRACT && agents.locationOf(path).isPresent());
    }

    private static ProblemException bad(String detail, String remedy) {
        return ProblemException.badInput("bad_plan", detail, remedy);
    }
}

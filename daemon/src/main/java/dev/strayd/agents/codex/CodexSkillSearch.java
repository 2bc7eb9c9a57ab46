package dev.strayd.agents.codex;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.codex.CodexSkillList.ListedSkill;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds Codex's skills. Two of one name are both kept, and a project's are found whether or not it is trusted. */
final class CodexSkillSearch {
    private static final int MAX_DEPTH = 6;
    private static final int MAX_FOLDERS = 2000;

    private record SkillRoot(Path folder, Scope scope, Optional<CodexPlugin> plugin) {}

    private final OfferTrace offers;
    private final LoadTrace trace;
    private final CachedFileSystem disk;
    private final CodexSettings settings;
    private final Map<Path, Path> firstPathByRealPath = new HashMap<>();
    private final List<ListedSkill> found = new ArrayList<>();

    CodexSkillSearch(OfferTrace offers, CodexSettings settings) {
        this.offers = offers;
        this.trace = offers.loads();
        this.disk = trace.disk();
        this.settings = settings;
    }

    List<ListedSkill> find(List<CodexPlugin> plugins) {
        search(new SkillRoot(trace.launch().home().resolve(".agents/skills"), Scope.USER, Optional.empty()));
        settings.chain().stream()
                .filter(directory -> !directory.equals(trace.launch().home()))
                .forEach(directory ->
                        search(new SkillRoot(directory.resolve(".agents/skills"), Scope.PROJECT, Optional.empty())));
        settings.layers()
                .forEach(layer ->
                        search(new SkillRoot(layer.folder().resolve("skills"), layer.scope(), Optional.empty())));
        plugins.forEach(plugin -> plugin.places("skills", "skills")
                .forEach(folder -> search(new SkillRoot(folder, Scope.USER, Optional.of(plugin)))));
        return found;
    }

    private void search(SkillRoot root) {
        var entered = new HashSet<Path>();
        var pending = new ArrayDeque<>(List.of(root.folder()));
        while (!pending.isEmpty() && entered.size() < MAX_FOLDERS) {
            Path folder = pending.removeFirst();
            if (!entered.add(disk.real(folder))) {
                continue;
            }
            for (Path entry : disk.list(folder)) {
                String name = entry.getFileName().toString();
                if (name.equals("SKILL.md")) {
                    read(entry, root);
                } else if (name.equalsIgnoreCase("SKILL.md")) {
                    skip(entry, Cause.WRONG_NAME, "the name must be SKILL.md");
                } else if (name.startsWith(".")) {
                    skipIfSkill(entry, Cause.UNREACHED, "Codex does not look in hidden folders");
                } else if (entry.getNameCount() - root.folder().getNameCount() > MAX_DEPTH) {
                    skipIfSkill(entry, Cause.TOO_DEEP, "Codex looks " + MAX_DEPTH + " folders deep only");
                } else if (disk.isDirectory(entry)) {
                    pending.add(entry);
                }
            }
        }
    }

    private void read(Path path, SkillRoot root) {
        Path first = firstPathByRealPath.putIfAbsent(disk.real(path), path);
        if (disk.isLink(path)) {
            firstPathByRealPath.remove(disk.real(path), path);
            skip(path, Cause.LINK, "Codex follows a link to a skill's folder, but not one to its SKILL.md");
        } else if (first != null) {
            skip(path, Cause.DUPLICATE, "it is the same file as " + trace.displayName(first));
        } else {
            disk.read(path)
                    .map(file -> CodexSkillHeader.of(file.text(), disk.hasBom(path)))
                    .ifPresentOrElse(
                            header -> header.fault()
                                    .ifPresentOrElse(
                                            fault -> skip(path, Cause.INVALID, fault), () -> add(path, header, root)),
                            () -> skip(path, Cause.UNREADABLE, "it is not a file that can be read"));
        }
    }

    private void add(Path path, CodexSkillHeader header, SkillRoot root) {
        Path real = disk.real(path);
        String name = prefixOf(real) + (header.name().isEmpty() ? folderName(real) : header.name());
        OfferedItem item = OfferedItem.of(
                        Kind.SKILL, name, path, root.scope(), "in " + trace.displayName(root.folder()), "")
                .fromPlugin(root.plugin().map(CodexPlugin::id));
        JsonNode policy =
                trace.settings(path.resolveSibling("agents/openai.yaml")).path("policy");
        List<JsonNode> products = JsonValues.items(policy.path("products"));
        if (root.plugin().filter(plugin -> !plugin.enabled()).isPresent()) {
            offers.skip(item, Cause.SWITCHED_OFF, "its plugin is switched off");
        } else if (!isEnabled(name, real)) {
            offers.skip(item, Cause.SWITCHED_OFF, "skills.config in your config.toml switches it off");
        } else if (!products.isEmpty()
                && products.stream().noneMatch(product -> product.asText().equalsIgnoreCase("codex"))) {
            offers.skip(item, Cause.OTHER_AGENT, "its agents/openai.yaml keeps it for other products");
        } else if (!policy.path("allow_implicit_invocation").asBoolean(true)) {
            offers.skip(item, Cause.MANUAL, "its agents/openai.yaml allows it only when you name it");
        } else {
            found.add(new ListedSkill(item, header.description(), root.folder().relativize(path)));
        }
    }

    /** A skill anywhere below a plugin's manifest takes that plugin's name, even if the plugin is not installed. */
    private String prefixOf(Path real) {
        return RealPaths.upwardsFrom(requireNonNull(real.getParent()))
                .flatMap(folder -> CodexPlugin.manifestIn(disk, folder)
                        .map(trace::settings)
                        .filter(JsonNode::isObject)
                        .map(manifest -> manifest.path("name").asText(String.valueOf(folder.getFileName())) + ":")
                        .stream())
                .findFirst()
                .orElse("");
    }

    /** The last entry that matches decides. A project's entries are not read. */
    private boolean isEnabled(String name, Path real) {
        return settings.layers().stream()
                .filter(layer -> layer.scope() == Scope.USER)
                .flatMap(layer -> layer.keys().at("/skills/config").valueStream())
                .filter(entry -> entry.has("path")
                        ? !entry.has("name")
                                && trace.launch()
                                        .expand(
                                                settings.home(),
                                                entry.path("path").asText())
                                        .map(disk::real)
                                        .equals(Optional.of(real))
                        : entry.path("name").asText().strip().equals(name))
                .map(entry -> entry.path("enabled").asBoolean(true))
                .reduce(true, (earlier, later) -> later);
    }

    private void skipIfSkill(Path folder, Cause cause, String reason) {
        if (disk.isFile(folder.resolve("SKILL.md"))) {
            skip(folder.resolve("SKILL.md"), cause, reason);
        }
    }

    private void skip(Path path, Cause cause, String reason) {
        offers.skip(Kind.SKILL, folderName(path), path, cause, reason);
    }

    private static String folderName(Path file) {
        return String.valueOf(requireNonNull(file.getParent()).getFileName());
    }
}

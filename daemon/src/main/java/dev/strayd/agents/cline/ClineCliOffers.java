package dev.strayd.agents.cline;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ItemFile;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the skills and subagents of Cline's command line. Unlike its rules, they are at the root of the repository. */
final class ClineCliOffers {
    private static final String YOURS = "yours, for every project";

    private record NamedSkill(Path path, Scope scope, ClineCliFile parsed) {}

    private final OfferTrace offers;
    private final LoadTrace trace;
    private final ClineFolders folders;
    private final Path root;
    private final LayeredSettings settings;

    ClineCliOffers(OfferTrace offers) {
        this.offers = offers;
        this.trace = offers.loads();
        this.folders = new ClineFolders(trace.launch());
        this.root = trace.disk().projectOf(trace.dir());
        this.settings = new LayeredSettings(List.of(trace.strictSettings(folders.globalSettings())));
    }

    void offerAll() {
        offerSkills();
        offerSubagents();
        new ClineCliServers(offers).offerFrom(folders.serverSettings());
        new ClineCliPlugins(offers, this::offerSkill).offerAllBut(settings.allWords("/disabledAgentPlugins"));
    }

    private void offerSkills() {
        var byId = new LinkedHashMap<String, NamedSkill>();
        Stream.of(".clinerules", ".cline", ".claude", ".agents")
                .forEach(name -> readSkills(root.resolve(name), Scope.PROJECT, byId));
        Stream.of(folders.own(), trace.launch().home().resolve(".agents"))
                .forEach(folder -> readSkills(folder, Scope.USER, byId));
        ClineFolders.managedIn(root, trace.disk()).forEach(folder -> readSkills(folder, Scope.MANAGED, byId));
        for (NamedSkill skill : byId.values()) {
            if (skill.parsed().disabled()) {
                offers.skip(
                        Kind.SKILL,
                        skill.parsed().name(),
                        skill.path(),
                        Cause.SWITCHED_OFF,
                        "its header switches it off");
            } else {
                offerSkill(OfferedItem.of(Kind.SKILL, skill.parsed().name(), skill.path(), skill.scope(), "", ""));
            }
        }
    }

    private void offerSkill(OfferedItem skill) {
        offerThrough("skills", skill.cutTo(skill.name() + ", ", "only named, as every skill is"));
    }

    private void offerThrough(String tool, OfferedItem item) {
        if (settings.allWords("/disabledTools").contains(tool)) {
            offers.skip(item, Cause.SWITCHED_OFF, "your disabledTools names " + tool);
        } else {
            offers.offer(item);
        }
    }

    private void readSkills(Path parent, Scope scope, Map<String, NamedSkill> byId) {
        Path skills = parent.resolve("skills");
        for (Path entry : trace.disk().list(skills)) {
            Path folder = entry.endsWith("SKILL.md") ? skills : entry;
            Path path = folder.resolve("SKILL.md");
            String name = folder.getFileName().toString();
            offers.open(Kind.SKILL, name, path)
                    .ifPresent(file -> addSkill(
                            new NamedSkill(path, scope, ClineCliFile.of(file.file(), name, "name", "description")),
                            byId));
        }
    }

    private void addSkill(NamedSkill skill, Map<String, NamedSkill> byId) {
        ClineCliFile parsed = skill.parsed();
        if (parsed.fault().isPresent()) {
            offers.skip(
                    Kind.SKILL,
                    parsed.name(),
                    skill.path(),
                    Cause.INVALID,
                    parsed.fault().get());
        } else if (parsed.body().isEmpty()) {
            offers.skip(Kind.SKILL, parsed.name(), skill.path(), Cause.EMPTY, "it holds no instructions");
        } else {
            NamedSkill replaced = byId.put(parsed.id(), skill);
            if (replaced != null && !replaced.path().equals(skill.path())) {
                offers.skip(
                        Kind.SKILL,
                        replaced.parsed().name(),
                        replaced.path(),
                        Cause.SHADOWED,
                        trace.displayName(skill.path()) + " has the same name, and takes its place");
            }
        }
    }

    private void offerSubagents() {
        var takenNames = new HashMap<String, Path>();
        for (Path folder : Stream.of(
                        root.resolve(".cline/agents"), folders.own().resolve("agents"))
                .distinct()
                .toList()) {
            Scope scope = folder.startsWith(folders.own()) ? Scope.USER : Scope.PROJECT;
            for (OfferedItem item : trace.disk().list(folder).stream()
                    .flatMap(path -> readSubagent(path, scope).stream())
                    .toList()) {
                String id = item.name().toLowerCase(Locale.ROOT);
                Path winner = takenNames.putIfAbsent(id, item.path());
                if (winner == null) {
                    offerThrough("subagent_" + id.replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", ""), item);
                } else {
                    offers.skip(
                            item,
                            Cause.SHADOWED,
                            trace.displayName(winner) + " has the same name, and takes its place");
                }
            }
        }
    }

    private Optional<OfferedItem> readSubagent(Path path, Scope scope) {
        String fileName = path.getFileName().toString();
        String stem = fileName.replaceFirst("(?<=.)\\.\\w+$", "");
        if (fileName.endsWith(".md")) {
            offers.skip(
                    Kind.SUBAGENT,
                    stem,
                    path,
                    Cause.WRONG_NAME,
                    "only files that end in .yml or .yaml are subagents here");
        }
        if (!fileName.matches("(?is).+\\.ya?ml")) {
            return Optional.empty();
        } else if (trace.disk().isLink(path)) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.LINK, "a link among the subagents is passed over");
            return Optional.empty();
        }
        ItemFile file = offers.open(Kind.SUBAGENT, stem, path).orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        Optional<String> fault = faultInSubagent(file);
        if (fault.isPresent()) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.INVALID, fault.get());
            return Optional.empty();
        }
        String name = file.text("name").orElseThrow().strip();
        String entry = "Use the \"" + name + "\" subagent: "
                + file.text("description").orElseThrow().strip();
        return Optional.of(OfferedItem.of(
                Kind.SUBAGENT, name, path, scope, scope == Scope.USER ? YOURS : "at the root of the project", entry));
    }

    private static Optional<String> faultInSubagent(ItemFile file) {
        JsonNode keys = file.keys();
        if (file.yaml().isEmpty() || file.body().isBlank()) {
            return Optional.of("it must be a header between lines of ---, and then a prompt");
        }
        return file.fault()
                .or(file::repeatedKeyFault)
                .or(() -> Stream.of("name", "description")
                        .filter(key -> file.text(key).isEmpty())
                        .findFirst()
                        .map(key -> "its header has no " + key))
                .or(() -> Stream.of("tools", "skills")
                        .filter(key -> keys.has(key)
                                && (keys.get(key).isNull()
                                        || !JsonValues.items(keys.get(key)).stream()
                                                .allMatch(JsonNode::isTextual)))
                        .findFirst()
                        .map(key -> "its " + key + " must be a string or a list of strings"));
    }
}

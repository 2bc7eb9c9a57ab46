package dev.strayd.agents.gemini;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.ItemFile;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.context.TextFile;
import dev.strayd.disk.Digest;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Models what Gemini CLI tells its model that it can use. Of the project, only the start directory is searched. */
final class GeminiOffers {
    private static final String SUBAGENT_TOOL = "invoke_agent";
    private static final Set<String> BUILT_IN_SUBAGENTS = Set.of("codebase_investigator", "cli_help", "generalist");

    /** A folder that may hold {@code skills}, {@code agents} and {@code commands}. */
    private record OfferFolder(Path path, Scope scope, Optional<GeminiExtension> extension) {}

    private final OfferTrace offers;
    private final LoadTrace trace;
    private final CachedFileSystem disk;
    private final GeminiSettings settings;
    private final LayeredSettings keys;

    GeminiOffers(OfferTrace offers) {
        this.offers = offers;
        this.trace = offers.loads();
        this.disk = trace.disk();
        this.settings = GeminiSettings.of(trace);
        this.keys = settings.merged();
    }

    void offerAll() {
        List<GeminiExtension> extensions = GeminiExtension.allOf(trace, settings.home());
        List<OfferFolder> folders = strongestFirst(extensions, ".gemini");
        var skills = new ArrayList<OfferedItem>();
        strongestFirst(extensions, ".agents", ".gemini")
                .forEach(folder ->
                        skillFiles(folder).forEach(path -> skill(path, folder).ifPresent(skills::add)));
        offers.firstOfEachName(skills).forEach(this::offerSkill);
        var subagents = new ArrayList<OfferedItem>();
        folders.forEach(folder -> disk.filesBelow(folder.path().resolve("agents")).stream()
                .filter(path -> path.toString().endsWith(".md"))
                .forEach(path -> subagent(path, folder).ifPresent(subagents::add)));
        offers.firstOfEachName(subagents).forEach(this::offerSubagent);
        folders.forEach(this::skipCommands);
        new GeminiServers(offers, settings).offer(extensions);
    }

    private List<OfferFolder> strongestFirst(List<GeminiExtension> extensions, String... names) {
        var folders = new ArrayList<OfferFolder>();
        if (settings.hasProject()) {
            Stream.of(names)
                    .forEach(name ->
                            folders.add(new OfferFolder(trace.dir().resolve(name), Scope.PROJECT, Optional.empty())));
        }
        Stream.of(names)
                .forEach(name -> folders.add(
                        new OfferFolder(settings.home().resolveSibling(name), Scope.USER, Optional.empty())));
        extensions.forEach(
                extension -> folders.add(new OfferFolder(extension.folder(), Scope.USER, Optional.of(extension))));
        return folders;
    }

    private List<Path> skillFiles(OfferFolder folder) {
        Path top = folder.path().resolve("skills");
        var files = new ArrayList<>(List.of(top.resolve("SKILL.md")));
        for (Path child : disk.list(top)) {
            if (child.getFileName().toString().matches("\\..*|node_modules")) {
                skipIfSkill(
                        child.resolve("SKILL.md"),
                        Cause.UNREACHED,
                        "Gemini CLI does not look in hidden folders or node_modules");
                continue;
            }
            for (Path entry : disk.list(child)) {
                if (entry.endsWith("SKILL.md")) {
                    files.add(entry);
                } else if (entry.getFileName().toString().equalsIgnoreCase("SKILL.md")) {
                    skipIfSkill(entry, Cause.WRONG_NAME, "the name must be SKILL.md");
                } else {
                    skipIfSkill(entry.resolve("SKILL.md"), Cause.TOO_DEEP, "Gemini CLI looks one folder deep only");
                }
            }
        }
        return files;
    }

    private Optional<OfferedItem> skill(Path path, OfferFolder folder) {
        return offers.open(Kind.SKILL, folderName(path), path).flatMap(file -> {
            GeminiHeader header = GeminiHeader.ofSkill(file).orElse(null);
            if (header == null) {
                skipIfSkill(path, Cause.INVALID, "it needs a header with a name and a description");
                return Optional.empty();
            }
            String name = header.name().replaceAll("[:\\\\/<>*?\"|]", "-");
            String entry =
                    "  <skill>\n    <name>%s</name>\n    <description>%s</description>\n    <location>%s</location>\n  </skill>\n"
                            .formatted(name, header.description(), path);
            return admit(Kind.SKILL, name, path, folder, entry)
                    .map(item -> header.description().isBlank() ? item.cutTo(entry, "its description is empty") : item);
        });
    }

    private void offerSkill(OfferedItem skill) {
        if (!keys.get("/skills/enabled").asBoolean(true)) {
            offers.skip(skill, Cause.SWITCHED_OFF, "skills.enabled is off");
        } else if (keys.allWords("/skills/disabled").stream().anyMatch(skill.name()::equalsIgnoreCase)) {
            offers.skip(skill, Cause.SWITCHED_OFF, "skills.disabled names it");
        } else {
            offerInPrompt(skill, "${AgentSkills}");
        }
    }

    private Optional<OfferedItem> subagent(Path path, OfferFolder folder) {
        String stem = path.getFileName().toString().replaceFirst("\\.md$", "");
        if (!folder.path().resolve("agents").equals(path.getParent())) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.TOO_DEEP, "Gemini CLI does not look in folders below agents");
        } else if (stem.startsWith("_")) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.WRONG_NAME, "a name that starts with _ is passed over");
        } else if (disk.isLink(path)) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.LINK, "Gemini CLI does not follow a link to a subagent");
        } else {
            return offers.open(Kind.SUBAGENT, stem, path).flatMap(file -> readSubagent(stem, path, file, folder));
        }
        return Optional.empty();
    }

    private Optional<OfferedItem> readSubagent(String stem, Path path, ItemFile file, OfferFolder folder) {
        if (file.keys().has("agent_card_url") || file.keys().has("agent_card_json")) {
            offers.skip(
                    Kind.SUBAGENT,
                    stem,
                    path,
                    Cause.ON_REQUEST,
                    "it is a remote agent, which is listed only if its card can be loaded");
            return Optional.empty();
        }
        Optional<String> fault = GeminiHeader.faultOfSubagent(file, trace.mayQuote(file.file()));
        if (fault.isPresent()) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.INVALID, fault.get());
            return Optional.empty();
        }
        String name = file.keys().path("name").asText();
        String entry = "  <subagent>\n    <name>%s</name>\n    <description>%s</description>\n  </subagent>\n"
                .formatted(name, file.keys().path("description").asText());
        Optional<OfferedItem> item = admit(Kind.SUBAGENT, name, path, folder, entry);
        if (item.isPresent() && folder.scope() == Scope.PROJECT && !isApproved(name, file.file())) {
            offers.skip(
                    item.get(),
                    Cause.NEEDS_APPROVAL,
                    "Gemini CLI asks you to approve a project's subagent, and again after each edit");
            return Optional.empty();
        }
        return item;
    }

    private boolean isApproved(String name, TextFile file) {
        String saved = (disk.hasBom(file.path()) ? "\uFEFF" : "") + file.text();
        return GeminiSettings.readOrDrop(trace, settings.home().resolve("acknowledgments/agents.json"))
                .path(trace.dir().toString())
                .path(name)
                .asText()
                .equals(Digest.of(saved.getBytes(UTF_8)).hex());
    }

    private void offerSubagent(OfferedItem subagent) {
        if (!keys.get("/experimental/enableAgents").asBoolean(true)) {
            offers.skip(subagent, Cause.SWITCHED_OFF, "experimental.enableAgents is off");
        } else if (!keys.get("/agents/overrides/" + subagent.name() + "/enabled")
                .asBoolean(true)) {
            offers.skip(subagent, Cause.SWITCHED_OFF, "agents.overrides switches it off");
        } else if (keys.allWords("/tools/exclude").contains(SUBAGENT_TOOL)
                || !keys.words("/tools/core", List.of(SUBAGENT_TOOL)).contains(SUBAGENT_TOOL)) {
            offers.skip(subagent, Cause.DENIED, "tools.exclude or tools.core takes away " + SUBAGENT_TOOL);
        } else if (BUILT_IN_SUBAGENTS.contains(subagent.name())) {
            offers.skip(subagent, Cause.SHADOWED, "a built-in subagent has the same name");
        } else {
            offerInPrompt(subagent, "${SubAgents}");
        }
    }

    /** The lists are part of the system prompt, so a user's own prompt has them only where it has their placeholders. */
    private void offerInPrompt(OfferedItem item, String placeholder) {
        if (GeminiLoader.systemPrompt(trace)
                .flatMap(disk::read)
                .filter(prompt -> !prompt.text().contains(placeholder))
                .isPresent()) {
            offers.skip(item, Cause.SWITCHED_OFF, "your own system prompt has no " + placeholder);
        } else {
            offers.offer(item);
        }
    }

    private void skipCommands(OfferFolder folder) {
        Path top = folder.path().resolve("commands");
        disk.filesBelow(top).stream()
                .filter(path -> path.toString().endsWith(".toml"))
                .forEach(path -> offers.skip(
                        Kind.COMMAND,
                        top.relativize(path)
                                .toString()
                                .replaceFirst("\\.toml$", "")
                                .replace('/', ':'),
                        path,
                        Cause.MANUAL,
                        "Gemini CLI tells the model of no command; it is sent when you type it"));
    }

    /** Returns the item, unless its whole folder is left out, which is then recorded. */
    private Optional<OfferedItem> admit(Kind kind, String name, Path path, OfferFolder folder, String entry) {
        OfferedItem item = OfferedItem.of(
                        kind, name, path, folder.scope(), "in " + trace.displayName(folder.path()), entry)
                .fromPlugin(folder.extension().map(GeminiExtension::name));
        if (folder.scope() == Scope.PROJECT && settings.distrust().isPresent()) {
            offers.skip(item, Cause.UNTRUSTED, settings.distrust().get());
        } else if (folder.extension().filter(extension -> !extension.enabled()).isPresent()) {
            offers.skip(item, Cause.SWITCHED_OFF, GeminiExtension.SWITCHED_OFF);
        } else {
            return Optional.of(item);
        }
        return Optional.empty();
    }

    private void skipIfSkill(Path path, Cause cause, String reason) {
        if (disk.isFile(path)) {
            offers.skip(Kind.SKILL, folderName(path), path, cause, reason);
        }
    }

    private static String folderName(Path file) {
        return String.valueOf(requireNonNull(file.getParent()).getFileName());
    }
}

package dev.strayd.agents.opencode;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.opencode.ConfigPlaces.Place;
import dev.strayd.context.ItemFile;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Lists the skills as the system prompt does. There is no budget, so no description is cut. */
final class SkillOffers {
    private static final String ENTRY =
            "  <skill>\n    <name>%s</name>\n    <description>%s</description>\n    <location>%s</location>\n  </skill>\n";

    private final ConfigPlaces places;
    private final OfferTrace offers;
    private final MergedSettings settings;
    private final Map<Path, Place> found = new LinkedHashMap<>();
    private final Map<Path, String> excluded = new LinkedHashMap<>();
    private final Set<Path> undescribed = new HashSet<>();

    SkillOffers(ConfigPlaces places, OfferTrace offers, MergedSettings settings) {
        this.places = places;
        this.offers = offers;
        this.settings = settings;
    }

    void offer(Permissions permissions) {
        findShared();
        for (Place folder : places.folders()) {
            find(folder.resolve("skill"), false);
            find(folder.resolve("skills"), false);
        }
        settings.lastWith("/skills/paths").ifPresent(this::findListed);
        if (settings.lastWith("/skills/urls/0").isPresent()) {
            places.trace().note("The skills setting also fetches skills from a URL, which are not counted.");
        }
        excluded.keySet().removeAll(found.keySet());
        excluded.forEach((path, reason) -> offers.skip(Kind.SKILL, folderName(path), path, Cause.EXCLUDED, reason));

        var skills = new ArrayList<OfferedItem>();
        found.values().forEach(place -> read(place).ifPresent(skills::add));
        Collections.reverse(skills);
        Map<String, Long> rivals =
                skills.stream().collect(Collectors.groupingBy(OfferedItem::name, Collectors.counting()));
        for (OfferedItem skill : offers.firstOfEachName(skills).stream()
                .sorted(Comparator.comparing(OfferedItem::name))
                .toList()) {
            if (undescribed.contains(skill.path())) {
                offers.skip(skill, Cause.INVALID, "its header has no description");
            } else if (permissions.denies("skill", skill.name())) {
                offers.skip(skill, Cause.DENIED, "the skill permission denies it");
            } else if (places.dialect().readsSkillsAtOnce() && rivals.getOrDefault(skill.name(), 0L) > 1) {
                places.trace()
                        .note(
                                "Of several skills with one name, the agent keeps whichever it finishes reading last, which varies.");
                offers.offer(skill.assuming(true));
            } else {
                offers.offer(skill);
            }
        }
    }

    /** Finds the skills in the folders that several agents share. */
    private void findShared() {
        List<String> names = List.of(".claude", ".agents");
        List<Path> upwards = places.upwards().stream()
                .filter(directory -> !places.dialect().confinesProject() || directory.startsWith(places.project()))
                .toList();
        var folders = new LinkedHashMap<Path, Place>();
        places.foldersIn(List.of(places.trace().launch().home()), names)
                .forEach(folder -> folders.put(folder, places.ofUser(folder)));
        places.foldersIn(places.dialect().borrowedDirectories(places), names)
                .forEach(folder -> folders.putIfAbsent(folder, places.borrowed(folder)));
        places.foldersIn(upwards, names).forEach(folder -> folders.putIfAbsent(folder, places.ofProject(folder)));
        for (Place folder : folders.values()) {
            Optional<String> variable = folder.path().endsWith(".claude")
                    ? places.disabledBy("EXTERNAL_SKILLS", "CLAUDE_CODE", "CLAUDE_CODE_SKILLS")
                    : places.disabledBy("EXTERNAL_SKILLS");
            Place skills = folder.resolve("skills");
            variable.ifPresentOrElse(
                    name -> skillsBelow(skills.path()).forEach(path -> excluded.put(path, name + " is set")),
                    () -> find(skills, true));
        }
    }

    private void findListed(SettingsLayer layer) {
        for (JsonNode listed : layer.keys().at("/skills/paths")) {
            String entry = new References(places).expand(layer.place(), listed.asText());
            places.trace()
                    .launch()
                    .expand(places.trace().dir(), entry)
                    .ifPresent(folder -> find(
                            entry.matches("(/|~/).*") ? layer.place().at(folder) : places.ofProject(folder), false));
        }
    }

    private void find(Place folder, boolean alsoHidden) {
        for (Path path : skillsBelow(folder.path())) {
            if (alsoHidden || !GlobSearch.isHidden(folder.path(), path)) {
                found.put(path, folder.at(path));
            } else {
                excluded.put(path, "hidden folders are not searched here");
            }
        }
    }

    private List<Path> skillsBelow(Path folder) {
        List<Path> files = places.disk().filesBelow(folder).stream()
                .filter(path -> path.getFileName().toString().equalsIgnoreCase("SKILL.md"))
                .toList();
        files.stream()
                .filter(path -> !path.endsWith("SKILL.md"))
                .forEach(path -> offers.skip(
                        Kind.SKILL,
                        folderName(path),
                        path,
                        Cause.WRONG_NAME,
                        "the name must be SKILL.md, on a file system that minds case"));
        return files.stream().filter(path -> path.endsWith("SKILL.md")).toList();
    }

    private Optional<OfferedItem> read(Place place) {
        Path path = place.path();
        ItemFile item = offers.open(Kind.SKILL, folderName(path), path)
                .map(file -> ItemHeaders.parse(file.file()))
                .orElse(null);
        if (item == null) {
            return Optional.empty();
        }
        Optional<References.Refusal> refusal = new References(places)
                .refusalOf(place, item.file(), item.body())
                .or(() -> faultIn(item).map(fault -> new References.Refusal(Cause.INVALID, fault)));
        if (refusal.isPresent()) {
            offers.skip(
                    Kind.SKILL,
                    folderName(path),
                    path,
                    refusal.get().cause(),
                    refusal.get().reason());
            return Optional.empty();
        }
        if (!item.keys().has("description")) {
            undescribed.add(path);
        }
        String name = item.keys().path("name").asText();
        String description = item.keys().path("description").asText();
        var skill = OfferedItem.of(
                Kind.SKILL,
                name,
                path,
                place.scope(),
                "in " + places.trace().displayName(requireNonNull(path.getParent())),
                ENTRY.formatted(name, description, path));
        return Optional.of(description.isBlank() ? skill.cutTo(skill.entry(), "its description is empty") : skill);
    }

    private static Optional<String> faultIn(ItemFile item) {
        if (item.fault().isPresent()) {
            return item.fault();
        }
        if (item.yaml().isEmpty()) {
            return Optional.of("it does not begin with a header");
        }
        if (!item.keys().path("name").isTextual()) {
            return Optional.of("its header has no name that is text");
        }
        return item.keys().has("description") && !item.keys().get("description").isTextual()
                ? Optional.of("its description is not text")
                : Optional.empty();
    }

    private static String folderName(Path skill) {
        return String.valueOf(requireNonNull(skill.getParent()).getFileName());
    }
}

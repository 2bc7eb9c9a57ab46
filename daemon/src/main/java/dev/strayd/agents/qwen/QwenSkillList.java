package dev.strayd.agents.qwen;

import dev.strayd.context.GlobDialect;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Unit;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Models the one list in which Qwen Code tells its model of skills and commands. */
record QwenSkillList(OfferTrace offers, QwenSettings settings, List<QwenExtension> extensions) {
    private static final int MAX_CHARS = 8000;

    /** What the skills that come with Qwen Code take up of the list, as measured in a recorded request. */
    private static final int BUNDLED_CHARS = 5856;

    private static final Set<String> BUNDLED = Set.of(
            "batch",
            "browser-use",
            "computer-use",
            "dataviz",
            "extension-creator",
            "goal-draft",
            "loop",
            "new-app",
            "qc-helper",
            "review",
            "simplify",
            "stuck",
            "workflow-authoring",
            "workflow-creator");

    void offer() {
        boolean hasBundled = !settings.lists("/skills/disabledLevels", "bundled");
        List<QwenListEntry> skills = winners(new QwenSkills(offers, settings).find(extensions)).stream()
                .filter(this::isForModel)
                .toList();
        var taken = new HashSet<String>(hasBundled ? BUNDLED : Set.of());
        skills.forEach(skill -> taken.add(skill.item().name()));
        var entries = new ArrayList<QwenListEntry>();
        for (QwenListEntry skill : skills) {
            if (skill.header().paths().isEmpty()) {
                entries.add(skill);
            } else {
                offerForFile(skill);
            }
        }
        for (QwenListEntry command : winners(new QwenCommands(offers, settings).find(extensions))) {
            if (taken.contains(command.item().name())) {
                offers.skip(command.item(), Cause.SHADOWED, "a skill has the same name, and takes its place");
            } else if (isForModel(command)) {
                entries.add(command);
            }
        }
        offerWithin(MAX_CHARS - (hasBundled ? BUNDLED_CHARS : 0), entries);
    }

    private List<QwenListEntry> winners(List<QwenListEntry> strongestFirst) {
        var winners = new HashSet<>(offers.firstOfEachName(
                strongestFirst.stream().map(QwenListEntry::item).toList()));
        return strongestFirst.stream()
                .filter(entry -> winners.remove(entry.item()))
                .toList();
    }

    private boolean isForModel(QwenListEntry entry) {
        OfferedItem item = entry.item();
        Optional<String> setting = item.kind() == Kind.COMMAND
                ? Optional.of("slashCommands.disabled")
                        .filter(key -> settings.lists("/slashCommands/disabled", item.name()))
                : Stream.of(item.name(), entry.header().text("name"))
                        .flatMap(name -> settingAgainstSkill(name).stream())
                        .findFirst();
        if (setting.isPresent()) {
            offers.skip(item, Cause.SWITCHED_OFF, "the setting " + setting.get() + " names it");
        } else if (entry.header().text("disable-model-invocation").equals("true")) {
            offers.skip(item, Cause.MANUAL, "disable-model-invocation keeps it from the model");
        } else {
            return true;
        }
        return false;
    }

    private Optional<String> settingAgainstSkill(String name) {
        return settings.lists("/skills/disabled", name)
                ? Optional.of("skills.disabled")
                : Optional.of("skills.defaultDisabled")
                        .filter(key -> settings.lists("/skills/defaultDisabled", name)
                                && !settings.lists("/skills/enabled", name));
    }

    private void offerForFile(QwenListEntry skill) {
        LoadTrace trace = offers.loads();
        Optional<Path> file = trace.launch().file();
        if (file.isEmpty()) {
            offers.skip(skill.item(), Cause.AWAITS_FILE, "it waits for a file that matches its paths");
        } else if (!GlobDialect.ANCHORED
                .matcher(skill.header().paths(), trace.dir())
                .test(file.get())) {
            offers.skip(skill.item(), Cause.NOT_MATCHED, trace.displayName(file.get()) + " does not match its paths");
        } else {
            QwenReadDenial.of(settings)
                    .ifPresentOrElse(
                            why -> offers.skip(skill.item(), Cause.DENIED, why),
                            () -> offers.offer(skill.item().at(When.ON_DEMAND)));
        }
    }

    /** A list that is over its budget loses no entry, and only what follows the first line of each description. */
    private void offerWithin(int budget, List<QwenListEntry> entries) {
        List<AgentContext.Part> parts = entries.stream()
                .map(entry -> new AgentContext.Part(
                        entry.item().path(), entry.item().entry().length()))
                .toList();
        boolean over = parts.stream().mapToLong(AgentContext.Part::used).sum() > budget;
        for (QwenListEntry entry : entries) {
            OfferedItem item = entry.item();
            // A description in block style ends in a line break, whose loss is no loss.
            boolean cut = over
                    && !entry.shortEntry()
                            .replaceAll("\\s", "")
                            .equals(item.entry().replaceAll("\\s", ""));
            offers.offer(
                    cut
                            ? item.cutTo(
                                    entry.shortEntry(),
                                    "the list is over its budget, so only the description's first line is sent")
                            : item);
        }
        if (!parts.isEmpty()) {
            offers.loads().addLimit("skills and commands", Unit.CHARS, parts, budget, false);
        }
    }
}

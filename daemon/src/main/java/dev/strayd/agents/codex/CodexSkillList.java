package dev.strayd.agents.codex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.context.LayeredSettings;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the list of skills that Codex sends, within its budget: names come first, and descriptions share the rest. */
record CodexSkillList(OfferTrace offers, CodexSettings settings) {
    private static final int MAX_DESCRIPTION_CHARS = 1024;
    private static final int MAX_CONFIGURED_TOKENS = 10_000;
    private static final int BYTES_PER_TOKEN = 4;
    private static final int WINDOW_PERCENT = 2;
    private static final int USUAL_WINDOW = 272_000;
    private static final Map<String, Integer> WINDOWS =
            Map.of("gpt-6.1-sol", 500_000, "gpt-6.1-terra", 500_000, "gpt-6.2-sol", 500_000);
    /** The lengths of the descriptions of Codex's own skills, which spend the same budget. */
    private static final Map<String, Integer> BUILT_IN =
            Map.of("imagegen", 570, "openai-docs", 624, "skill-creator", 106, "skill-installer", 225);

    private static final List<Scope> ORDER = List.of(Scope.MANAGED, Scope.PROJECT, Scope.USER);

    /** A skill with its description, and with its path below the folder in which it was found. */
    record ListedSkill(OfferedItem item, String description, Path location) {
        String line(int descriptionChars) {
            String shown = description.substring(0, description.offsetByCodePoints(0, descriptionChars));
            return "- " + item.name() + ": " + (shown.isEmpty() ? "" : shown + " ") + "(file: r0/" + location + ")\n";
        }

        int tokens(int descriptionChars) {
            return (line(descriptionChars).getBytes(UTF_8).length + BYTES_PER_TOKEN - 1) / BYTES_PER_TOKEN;
        }

        int descriptionChars() {
            return description.codePointCount(0, description.length());
        }
    }

    void offer(List<ListedSkill> found) {
        if (!settings.merged().get("/skills/include_instructions").asBoolean(true)) {
            found.forEach(skill -> offers.skip(
                    skill.item(), Cause.MANUAL, "skills.include_instructions is off, so no skill is listed"));
        } else if (!found.isEmpty()) {
            List<ListedSkill> builtIn = builtIn();
            List<ListedSkill> all = Stream.concat(
                            builtIn.stream(),
                            found.stream()
                                    .sorted(Comparator.comparingInt((ListedSkill skill) ->
                                                    ORDER.indexOf(skill.item().scope()))
                                            .thenComparing(skill -> skill.item().name())))
                    .toList();
            int[] wanted = all.stream()
                    .mapToInt(skill ->
                            omitsDescriptions() ? 0 : Math.min(skill.descriptionChars(), MAX_DESCRIPTION_CHARS))
                    .toArray();
            int[] granted = share(all, wanted, budget());
            IntStream.range(builtIn.size(), all.size()).forEach(at -> offerOne(all.get(at), wanted[at], granted[at]));
            offers.loads()
                    .addLimit(
                            "list of skills",
                            AgentContext.Unit.BYTES,
                            IntStream.range(0, all.size())
                                    .mapToObj(at -> new AgentContext.Part(
                                            all.get(at).item().path(),
                                            (long) all.get(at).tokens(wanted[at]) * BYTES_PER_TOKEN))
                                    .toList(),
                            budget() * BYTES_PER_TOKEN,
                            true);
        }
    }

    private void offerOne(ListedSkill skill, int wanted, int granted) {
        OfferedItem item = skill.item();
        String budget = "the list's budget of " + budget() + " tokens (skills.max_context_tokens)";
        if (granted < 0) {
            offers.skip(item, Cause.PAST_CAP, budget + " is spent before it");
        } else if (granted == skill.descriptionChars()) {
            offers.offer(OfferedItem.of(
                            Kind.SKILL, item.name(), item.path(), item.scope(), item.reason(), skill.line(granted))
                    .fromPlugin(item.plugin()));
        } else if (granted < wanted) {
            offers.offer(
                    item.cutTo(skill.line(granted), budget + " cuts its description to " + granted + " characters"));
        } else if (wanted == 0) {
            offers.offer(item.cutTo(skill.line(0), "only its name is listed"));
            offers.loads()
                    .note(
                            "Codex lists skills without their descriptions. To send them, set omit_skill_descriptions = false under [features] in config.toml.");
        } else {
            offers.offer(item.cutTo(
                    skill.line(granted), "its description is cut to " + MAX_DESCRIPTION_CHARS + " characters"));
        }
    }

    /** Returns how many characters of each description are listed, or -1 where even the name has no room. */
    private static int[] share(List<ListedSkill> skills, int[] wanted, long budget) {
        if (IntStream.range(0, wanted.length)
                        .mapToLong(at -> skills.get(at).tokens(wanted[at]))
                        .sum()
                <= budget) {
            return wanted;
        }
        int[] granted = new int[wanted.length];
        long left = budget;
        boolean growing = true;
        for (int at = 0; at < granted.length; at++) {
            if (skills.get(at).tokens(0) <= left) {
                left -= skills.get(at).tokens(0);
            } else {
                granted[at] = -1;
                growing = false;
            }
        }
        while (growing) {
            growing = false;
            for (int at = 0; at < granted.length; at++) {
                if (granted[at] < wanted[at]) {
                    int cost = skills.get(at).tokens(granted[at] + 1)
                            - skills.get(at).tokens(granted[at]);
                    if (cost <= left) {
                        left -= cost;
                        granted[at]++;
                        growing = true;
                    }
                }
            }
        }
        return granted;
    }

    private boolean omitsDescriptions() {
        return settings.merged()
                .get("/features/omit_skill_descriptions")
                .asBoolean(!offers.loads().isVersionBefore("0.177.0"));
    }

    private long budget() {
        LayeredSettings keys = settings.merged();
        long configured = keys.get("/skills/max_context_tokens").asLong();
        int window = keys.get("/model_context_window")
                .asInt(WINDOWS.getOrDefault(keys.get("/model").asText(), USUAL_WINDOW));
        return configured > 0
                ? Math.min(configured, MAX_CONFIGURED_TOKENS)
                : Math.max(1, (long) window * WINDOW_PERCENT / 100);
    }

    private List<ListedSkill> builtIn() {
        if (!settings.merged().get("/skills/bundled/enabled").asBoolean(true)) {
            return List.of();
        }
        return BUILT_IN.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(skill -> {
                    Path location = Path.of(skill.getKey(), "SKILL.md");
                    Path path = settings.home().resolve("skills/.system").resolve(location);
                    return new ListedSkill(
                            OfferedItem.of(Kind.SKILL, skill.getKey(), path, Scope.MANAGED, "built in", ""),
                            " ".repeat(skill.getValue()),
                            location);
                })
                .toList();
    }
}

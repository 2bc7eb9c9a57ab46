package dev.strayd.rules.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.drift.DriftMerge;
import dev.strayd.rules.generate.RuleCondition;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.text.Merge;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Merges an edit of a generated rules file back into the sources, section by section. */
final class SectionEditMerger {
    private SectionEditMerger() {}

    /** Returns each source whose section was edited, with the function that merges the edit into its bytes. */
    static Map<Path, UnaryOperator<byte[]>> merges(Path file, List<SourceRule> rules, byte[] base, byte[] edited) {
        String written = new String(base, UTF_8);
        String now = Text.read(edited).orElseThrow(() -> DriftMerge.refusal(file + " is no longer text"));
        List<GeneratedSections.SourceSection> before = GeneratedSections.split(written);
        List<GeneratedSections.SourceSection> after =
                GeneratedSections.split(written.contains("\r\n") ? now : now.replace("\r\n", "\n"));
        if (!names(before).equals(names(after))) {
            throw DriftMerge.refusal("a 'Source:' comment in " + file
                    + " was added, removed or moved, so its text cannot be told apart by source");
        }
        var merges = new LinkedHashMap<Path, UnaryOperator<byte[]>>();
        for (int index = 0; index < before.size(); index++) {
            GeneratedSections.SourceSection old = before.get(index);
            GeneratedSections.SourceSection edit = after.get(index);
            if (old.equals(edit)) {
                continue;
            }
            SourceRule rule = rules.stream()
                    .filter(candidate -> candidate.name().equals(old.name()))
                    .findFirst()
                    .orElseThrow(() -> DriftMerge.refusal("the edit of " + file
                            + (old.name().isEmpty()
                                    ? " is above its first 'Source:' comment"
                                    : " is to a rule that is gone")));
            // The hand-written section of AGENTS.md has no other source, so an edit to it is already in place.
            if (!rule.file().equals(file)) {
                merges.put(
                        rule.file(),
                        source -> merge(
                                file, rule, RuleCondition.strip(old.body()), source, RuleCondition.strip(edit.body())));
            }
        }
        return merges;
    }

    private static byte[] merge(Path file, SourceRule rule, String base, byte[] source, String edited) {
        Text text = Text.decode(source).orElseThrow(() -> DriftMerge.refusal(rule.file() + " is not text"));
        String whole = text.content();
        // The body is not found in the source if the strayd key was cut out of the middle of its front matter.
        int start = rule.name().equals(SourceRule.ROOT) ? whole.indexOf(rule.body()) : whole.lastIndexOf(rule.body());
        String ours = start < 0 ? whole : rule.body();
        if (!(Merge.of(base, ours, edited) instanceof Merge.CleanMerge merged)) {
            throw DriftMerge.refusal("the edit of " + file + " and a change to " + rule.file() + " overlap");
        }
        String result = start < 0
                ? merged.text()
                : whole.substring(0, start) + merged.text() + whole.substring(start + ours.length());
        return text.encoding()
                .encode(result)
                .orElseThrow(() ->
                        DriftMerge.refusal("the edit has characters that the encoding of " + rule.file() + " lacks"));
    }

    private static List<String> names(List<GeneratedSections.SourceSection> sections) {
        return sections.stream().map(GeneratedSections.SourceSection::name).toList();
    }
}

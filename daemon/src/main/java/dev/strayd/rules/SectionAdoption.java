package dev.strayd.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.rules.generate.ScopedForms;
import dev.strayd.rules.source.Rule;
import dev.strayd.rules.source.Sections;
import dev.strayd.text.Adoption;
import dev.strayd.text.Merge;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Carries the edit of a generated rules file back, section by section. */
final class SectionAdoption {
    private SectionAdoption() {}

    /** For each source whose section was edited, how its bytes change. */
    static Map<Path, UnaryOperator<byte[]>> merges(Path file, List<Rule> rules, byte[] base, byte[] edited) {
        String written = new String(base, UTF_8);
        String now = Text.read(edited).orElseThrow(() -> Adoption.refusal(file + " is no longer text"));
        List<Sections.Section> before = Sections.split(written);
        List<Sections.Section> after = Sections.split(written.contains("\r\n") ? now : now.replace("\r\n", "\n"));
        if (!names(before).equals(names(after))) {
            throw Adoption.refusal("a 'Source:' comment in " + file
                    + " was added, removed or moved, so its text cannot be told apart by source");
        }
        var merges = new LinkedHashMap<Path, UnaryOperator<byte[]>>();
        for (int index = 0; index < before.size(); index++) {
            Sections.Section old = before.get(index);
            Sections.Section edit = after.get(index);
            if (old.equals(edit)) {
                continue;
            }
            Rule rule = rules.stream()
                    .filter(candidate -> candidate.name().equals(old.name()))
                    .findFirst()
                    .orElseThrow(() -> Adoption.refusal("the edit of " + file
                            + (old.name().isEmpty()
                                    ? " is above its first 'Source:' comment"
                                    : " is to a rule that is gone")));
            // The hand-written section of AGENTS.md is its own source.
            if (!rule.file().equals(file)) {
                merges.put(
                        rule.file(),
                        source -> merge(
                                file,
                                rule,
                                ScopedForms.withoutCondition(old.body()),
                                source,
                                ScopedForms.withoutCondition(edit.body())));
            }
        }
        return merges;
    }

    private static byte[] merge(Path file, Rule rule, String base, byte[] source, String edited) {
        Text text = Text.decode(source).orElseThrow(() -> Adoption.refusal(rule.file() + " is not text"));
        String whole = text.content();
        // The body is not in the source in one piece if a key of ours was cut from the middle of its front matter.
        int start = rule.name().equals(Rule.ROOT) ? whole.indexOf(rule.body()) : whole.lastIndexOf(rule.body());
        String ours = start < 0 ? whole : rule.body();
        if (!(Merge.of(base, ours, edited) instanceof Merge.Clean merged)) {
            throw Adoption.refusal("the edit of " + file + " and a change to " + rule.file() + " overlap");
        }
        String result = start < 0
                ? merged.text()
                : whole.substring(0, start) + merged.text() + whole.substring(start + ours.length());
        return text.encoding()
                .encode(result)
                .orElseThrow(() ->
                        Adoption.refusal("the edit has characters that the encoding of " + rule.file() + " lacks"));
    }

    private static List<String> names(List<Sections.Section> sections) {
        return sections.stream().map(Sections.Section::name).toList();
    }
}

package dev.strayd.rules.live;

import static dev.strayd.formats.Formatting.withLineFeeds;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.drift.AddedText;
import dev.strayd.drift.DriftMerge;
import dev.strayd.formats.Formatting;
import dev.strayd.rules.generate.RuleCondition;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.GeneratedSections.SourceSection;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.Merge;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Merges an edit of a generated rules file back into the sources, section by section. */
final class SectionEditMerger {
    private static final String ROOT_HEADING = GeneratedSections.heading(SourceRule.ROOT);

    private final Path file;
    private final List<SourceRule> rules;
    private final AddedTextRule addedTo;

    SectionEditMerger(Path file, List<SourceRule> rules, AddedTextRule addedTo) {
        this.file = file;
        this.rules = rules;
        this.addedTo = addedTo;
    }

    /** Returns each source that gets part of the edit, with the function that merges that part into its bytes. */
    Map<Path, UnaryOperator<byte[]>> merges(byte[] base, byte[] edited) {
        Text.requireKnownEncoding(file, edited);
        String written = new String(base, UTF_8);
        String now = Text.read(edited).orElseThrow(() -> DriftMerge.refusal(file + " is no longer text"));
        List<SourceSection> before = GeneratedSections.split(written);
        List<SourceSection> after = GeneratedSections.split(written.contains("\r\n") ? now : withLineFeeds(now));
        if (!names(before).equals(names(after))) {
            throw DriftMerge.refusal("a 'Source:' comment in " + file
                    + " was added, removed or moved, so its text cannot be told apart by source");
        }
        var changes = new LinkedHashMap<Path, UnaryOperator<String>>();
        var added = new ArrayList<String>();
        for (int index = 0; index < before.size(); index++) {
            SourceSection old = before.get(index);
            Optional<SourceRule> rule = rules.stream()
                    .filter(each -> each.name().equals(old.name()))
                    .findFirst();
            // Formatting is no change on either side, so both texts are brought into the form that the source has.
            String oldBody = rule.map(own -> inFormOf(own.body(), old.body())).orElse(old.body());
            AddedText edit = AddedText.of(
                    oldBody,
                    inFormOf(oldBody, after.get(index).body()),
                    movedFrom(old, rule, index == before.size() - 1));
            added.addAll(edit.added());
            if (!withLineFeeds(edit.rest()).equals(withLineFeeds(oldBody))) {
                SourceRule source = rule.orElseThrow(() -> withoutRule(old));
                // The hand-written section of AGENTS.md has no other source, so an edit to it is already in place.
                if (!source.file().equals(file)) {
                    changes.put(source.file(), text -> merge(source, oldBody, text, edit.rest()));
                }
            }
        }
        if (!added.isEmpty()) {
            Path target = addedTo.file();
            UnaryOperator<String> first = changes.getOrDefault(target, text -> text);
            changes.put(target, text -> append(first.apply(text), String.join("\n\n", added), addedTo.isRoot(target)));
        }
        addedTo.chosen().filter(chosen -> !changes.containsKey(chosen)).ifPresent(chosen -> {
            throw DriftMerge.badInto(
                    "the edit of " + file + " adds no lines that could go into " + chosen,
                    "Without `--into`, changed and deleted lines go to the rules that they stand in.");
        });
        var merges = new LinkedHashMap<Path, UnaryOperator<byte[]>>();
        changes.forEach((source, change) -> merges.put(source, bytes -> changeText(source, bytes, change)));
        return merges;
    }

    private static String inFormOf(String model, String section) {
        return Formatting.inFormOf(Formatting.AS_MARKDOWN, model, section);
    }

    /** Decides which of the lines that were added to a section go to another rule. */
    private AddedText.Where movedFrom(SourceSection section, Optional<SourceRule> rule, boolean isLast) {
        boolean isFrontMatter = section.name().isEmpty() && section.body().startsWith("---");
        boolean canMove = !isFrontMatter && (isLast || addedTo.chosen().isPresent());
        if (!canMove
                || rule.filter(own -> own.file().equals(file) || addedTo.keepsAdded(own))
                        .isPresent()) {
            return AddedText.Where.NOWHERE;
        }
        return addedTo.chosen().isPresent() ? AddedText.Where.ANYWHERE : AddedText.Where.AT_THE_END;
    }

    private ProblemException withoutRule(SourceSection section) {
        return DriftMerge.refusal("the edit of " + file
                + (section.name().isEmpty()
                        ? " is above its first 'Source:' comment, where only added lines can be adopted, with `--into`"
                        : " is to a rule that is gone"));
    }

    private String merge(SourceRule rule, String oldSection, String whole, String newSection) {
        boolean isRoot = rule.name().equals(SourceRule.ROOT);
        if (isRoot && oldSection.isEmpty()) {
            return append(whole, newSection, true);
        }
        String base = rule.paths().isEmpty() && rule.agents().isEmpty() ? oldSection : RuleCondition.strip(oldSection);
        String condition = withLineFeeds(oldSection.substring(0, oldSection.length() - base.length()));
        if (!withLineFeeds(newSection + "\n\n").startsWith(condition)) {
            throw DriftMerge.refusal("the edit of " + file + " changes the sentence that gives the scope of "
                    + rule.file() + ", which is set in that file's front matter");
        }
        String edited = condition.isEmpty()
                ? newSection
                : RuleCondition.strip(newSection + "\n\n").stripTrailing();
        // The body is not found in the source if the strayd key was cut out of the middle of its front matter.
        int start = isRoot ? whole.indexOf(rule.body(), endOfRootHeading(whole)) : whole.lastIndexOf(rule.body());
        String ours = start < 0 ? whole : rule.body();
        Merge merge = Merge.of(Formatting.withEndingsOf(whole, base), ours, Formatting.withEndingsOf(whole, edited));
        if (!(merge instanceof Merge.CleanMerge merged)) {
            throw DriftMerge.refusal("the edit of " + file + " and a change to " + rule.file() + " overlap");
        }
        return start < 0
                ? merged.text()
                : whole.substring(0, start) + merged.text() + whole.substring(start + ours.length());
    }

    /** Adds text to the end of a rule. In a generated root file, that is the end of its hand-written section. */
    private static String append(String whole, String added, boolean isRoot) {
        List<String> names = names(GeneratedSections.split(whole));
        if (!isRoot || (names.size() == 1 && !GeneratedSections.isGenerated(whole))) {
            return appendParagraph(whole, added);
        }
        int own = names.indexOf(SourceRule.ROOT);
        int next = Math.max(own, 0) + 1;
        int end = next < names.size()
                ? whole.indexOf(GeneratedSections.heading(names.get(next)), endOfRootHeading(whole))
                : whole.length();
        String section = own < 0 ? ROOT_HEADING + "\n\n" + added : added;
        return appendParagraph(whole.substring(0, end).stripTrailing(), section) + "\n" + whole.substring(end);
    }

    /** Appends after a blank line, unless the text already ends so because someone copied the lines by hand. */
    private static String appendParagraph(String text, String added) {
        if (("\n" + withLineFeeds(text).stripTrailing()).endsWith("\n" + withLineFeeds(added))) {
            return text;
        }
        String lines = withLineFeeds(text);
        String gap = lines.isEmpty() || lines.endsWith("\n\n") ? "" : lines.endsWith("\n") ? "\n" : "\n\n";
        return text + Formatting.withEndingsOf(text, gap + withLineFeeds(added) + "\n");
    }

    private static int endOfRootHeading(String whole) {
        int start = GeneratedSections.isGenerated(whole) ? whole.indexOf(ROOT_HEADING) : -1;
        return start < 0 ? 0 : start + ROOT_HEADING.length();
    }

    private static byte[] changeText(Path source, byte[] bytes, UnaryOperator<String> change) {
        Text text = Text.decode(bytes).orElseThrow(() -> DriftMerge.refusal(source + " is not text"));
        return text.encoding()
                .encode(change.apply(text.content()))
                .orElseThrow(
                        () -> DriftMerge.refusal("the edit has characters that the encoding of " + source + " lacks"));
    }

    private static List<String> names(List<SourceSection> sections) {
        return sections.stream().map(SourceSection::name).toList();
    }
}

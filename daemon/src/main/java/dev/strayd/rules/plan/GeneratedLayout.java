package dev.strayd.rules.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import dev.strayd.disk.FileContent;
import dev.strayd.formats.Formatting;
import dev.strayd.rules.generate.DesiredOutputs.OwnedFile;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.GeneratedSections.SourceSection;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.Map;

/**
 * Keeps what Git or a formatter made of a generated file through its next write, as far as the layout is strayd's own.
 */
final class GeneratedLayout {
    private GeneratedLayout() {}

    /**
     * Returns the wanted content with the file's line endings, blank lines between sections, and front matter style.
     */
    static FileContent keeping(Path path, FileContent onDisk, OwnedFile wanted) {
        if (wanted.kind() == OutputKind.SKILL || onDisk.equals(wanted.content())) {
            return wanted.content();
        }
        String found = new String(onDisk.bytes(), UTF_8);
        String text = new String(wanted.content().bytes(), UTF_8);
        boolean tidied = wanted.kind() == OutputKind.RULES && GeneratedSections.isTidied(found);
        if (tidied) {
            Map<String, String> formatted = GeneratedSections.split(found).stream()
                    .collect(toMap(SourceSection::name, SourceSection::body, (first, second) -> first));
            text = GeneratedSections.tidy(GeneratedSections.split(text).stream()
                    .map(section -> keepingFrontMatter(section, formatted.getOrDefault(section.name(), "")))
                    .toList());
        } else if (Formatting.sameMeaning(path, headerOf(found), headerOf(text))) {
            text = headerOf(found) + text.substring(headerOf(text).length());
        }
        // An untouched file with line feeds gets each source's own endings, as Ruler writes them.
        boolean converted = tidied || found.contains("\r\n");
        return new FileContent((converted ? Formatting.withEndingsOf(found, text) : text).getBytes(UTF_8));
    }

    /** A formatter takes a rule's front matter for Markdown once it stands in the middle of a file, and lays it out so. */
    private static SourceSection keepingFrontMatter(SourceSection section, String formatted) {
        String header = headerOf(section.body());
        if (header.isEmpty() || formatted.isEmpty() || formatted.startsWith(header)) {
            return section;
        }
        String heading = GeneratedSections.heading(section.name());
        String kept = Formatting.inFormOf(
                Formatting.AS_MARKDOWN,
                heading + "\n\n" + Formatting.withLineFeeds(formatted),
                heading + "\n\n" + header);
        String rest = section.body().substring(header.length()).replaceFirst("^[\\r\\n]+", "");
        return new SourceSection(
                section.name(), (kept.substring(heading.length()).strip() + "\n\n" + rest).stripTrailing());
    }

    private static String headerOf(String text) {
        return ParsedFrontMatter.of(text)
                .map(parsed -> text.substring(0, text.length() - parsed.body().length()))
                .orElse("");
    }
}

package dev.strayd.cli.commands.context;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Split;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A split's plan as a Markdown table for the user to edit. An instance holds what was read back from a table. */
record SplitPlanTable(@Nullable String digest, @Nullable Integer budget, List<Split.Choice> choices) {
    private static final Pattern HEADER = Pattern.compile("<!-- budget (\\d{1,9}), sha256 ([0-9a-f]{64}) -->");
    private static final int COLUMNS = 6;

    static final SplitPlanTable NONE = new SplitPlanTable(null, null, List.of());

    static String write(Split plan) {
        var text = new StringBuilder("<!-- budget " + plan.budget() + ", sha256 " + plan.digest() + " -->\n"
                + "<!-- A fate is keep, extract, rule or skill. An empty destination or pointer gets the usual one. -->\n\n"
                + "| Line | Section | Chars | Fate | Destination | Pointer |\n| --: | --- | --: | --- | --- | --- |\n");
        for (Split.Section section : plan.sections()) {
            text.append(Stream.of(
                            section.line(),
                            section.heading(),
                            section.chars(),
                            Names.of(section.fate()),
                            section.destination(),
                            section.pointer())
                    .map(cell ->
                            Formatting.printable(Objects.toString(cell, "")).replace("|", "\\|"))
                    .collect(joining(" | ", "| ", " |\n")));
        }
        return text.toString();
    }

    static SplitPlanTable read(Path file) {
        List<String> lines = linesOf(file);
        MatchResult header = lines.stream()
                .flatMap(line -> HEADER.matcher(line).results())
                .findFirst()
                .orElseThrow(() ->
                        badPlan(file + " is not a plan: it lacks the first line, which says what it was made for"));
        var choices = new ArrayList<Split.Choice>();
        for (int index = 0; index < lines.size(); index++) {
            String row = lines.get(index).strip().replaceAll("^\\||(?<!\\\\)\\|$", "");
            List<String> cells = Stream.of(row.split("(?<!\\\\)\\|", -1))
                    .map(cell -> cell.strip().replace("\\|", "|"))
                    .toList();
            if (cells.get(0).matches("\\d{1,9}")) {
                String where = file + ", line " + (index + 1) + ": ";
                if (cells.size() != COLUMNS) {
                    throw badPlan(where + "the row has " + cells.size() + " cells, not " + COLUMNS);
                }
                if (!cells.get(3).matches("(?i)keep|extract|rule|skill")) {
                    throw badPlan(where + "'" + cells.get(3) + "' is not keep, extract, rule or skill");
                }
                Split.Fate fate = Names.parse(Split.Fate.class, cells.get(3));
                choices.add(new Split.Choice(
                        Integer.parseInt(cells.get(0)), fate, orNull(cells.get(4)), orNull(cells.get(5))));
            }
        }
        return new SplitPlanTable(header.group(2), Integer.valueOf(header.group(1)), choices);
    }

    private static List<String> linesOf(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            boolean isUtf16 = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
            String text = new String(bytes, isUtf16 ? StandardCharsets.UTF_16 : UTF_8);
            return (text.indexOf('\uFFFD') < 0 ? text : new String(bytes, Charset.forName("windows-1252")))
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw ProblemException.notFound(
                    "not_found", "cannot read the plan " + file, "`strayctl split FILE > plan.md` makes one.");
        }
    }

    private static @Nullable String orNull(String cell) {
        return cell.isEmpty() ? null : cell;
    }

    private static ProblemException badPlan(String detail) {
        return ProblemException.badInput("bad_plan", detail, "Nothing was changed.");
    }
}

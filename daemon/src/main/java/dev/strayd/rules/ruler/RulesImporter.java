package dev.strayd.rules.ruler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.agent.Agents;
import dev.strayd.agent.InstructionFiles;
import dev.strayd.agent.Location;
import dev.strayd.disk.Content;
import dev.strayd.disk.RealPaths;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.Rule;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Plans a rules folder from the instruction files that a project has. Nothing that is in the folder already is
 * replaced.
 */
public record RulesImporter(ProjectState state) {
    public List<PlannedFile> edits(boolean removeOriginals) {
        Path folder = state.project().resolve(".ruler");
        var byBody = new LinkedHashMap<String, ImportedRule>();
        List<ImportedRule> found = instructionFiles();
        found.forEach(rule -> byBody.merge(rule.body().replace("\r\n", "\n"), rule, ImportedRule::mergedWith));
        List<String> existing = state.reader().filesBelow(folder, sub -> !sub.endsWith("skills")).stream()
                .filter(file -> file.toString().endsWith(".md"))
                .flatMap(file -> state.reader().text(file).stream())
                .map(text -> GeneratedSections.trim(
                        ParsedFrontMatter.of(text).map(ParsedFrontMatter::body).orElse(text)))
                .toList();
        var edits = new ArrayList<PlannedFile>();
        for (ImportedRule rule : byBody.values()) {
            if (!existing.contains(rule.body())) {
                Path file = IntStream.iterate(1, n -> n + 1)
                        .mapToObj(n -> RealPaths.of(folder.resolve(rule.name() + (n == 1 ? "" : "-" + n) + ".md")))
                        .filter(name -> !Files.exists(name, NOFOLLOW_LINKS)
                                && edits.stream()
                                        .noneMatch(planned ->
                                                planned.path().toString().equalsIgnoreCase(name.toString())))
                        .findFirst()
                        .orElseThrow();
                edits.add(PlannedFile.release(
                        file,
                        Optional.empty(),
                        Optional.of(new Content(rule.text().getBytes(UTF_8)))));
                if (rule.onRequest()) {
                    state.reader()
                            .note(relative(rule.file()) + " was loaded only on request; as " + relative(file)
                                    + " it always applies.");
                }
            }
        }
        ServerImporter.plan(state, RealPaths.of(folder.resolve("ruler.toml"))).ifPresent(edits::add);
        if (found.isEmpty() && edits.isEmpty()) {
            throw ProblemException.notFound(
                    "nothing_to_import",
                    state.project() + " has no hand-written instruction file or MCP server",
                    "`strayctl rules init` starts an empty folder.");
        }
        List<Path> leftBehind = found.stream()
                .map(ImportedRule::file)
                .filter(file -> !isReplacedByApply(file))
                .toList();
        if (removeOriginals) {
            leftBehind.forEach(file -> edits.add(PlannedFile.release(file, state.read(file), Optional.empty())));
        } else if (!leftBehind.isEmpty()) {
            state.reader()
                    .note("After `rules apply`, an agent may get these twice; --remove-originals deletes them: "
                            + leftBehind.stream().map(this::relative).collect(joining(", ")) + ".");
        }
        return edits;
    }

    /** The shallowest first, and {@code AGENTS.md} before all, so that a repeated text is named after its main file. */
    private List<ImportedRule> instructionFiles() {
        var rules = new ArrayList<ImportedRule>();
        List<Path> files =
                ProjectScanner.instructionsIn(
                                state.project(), state.outputs().writer().stateFiles())
                        .stream()
                        .sorted(comparing((Path file) -> !file.endsWith(Rule.ROOT)
                                        || !state.project().equals(file.getParent()))
                                .thenComparingInt(Path::getNameCount)
                                .thenComparing(Path::toString))
                        .toList();
        for (Path file : files) {
            Location location = InstructionFiles.locationOf(file).orElseThrow();
            String name = file.getFileName().toString();
            if (name.endsWith(".json")
                    || relative(file).contains(".ruler/")
                    || (location instanceof Location.File && !location.name().endsWith(name))) {
                continue;
            }
            if (name.contains(".local.")) {
                state.reader()
                        .note("Left " + relative(file)
                                + " where it is: it is personal, and the rules folder is shared.");
                continue;
            }
            state.reader()
                    .text(file)
                    .flatMap(text -> GeneratedSections.isGenerated(text) ? Optional.<String>empty() : Optional.of(text))
                    .map(text -> ImportedRule.of(state.project(), file, location, text))
                    // A file that only points at another, as CLAUDE.md often does with @AGENTS.md, has no text of its
                    // own.
                    .filter(rule -> !rule.body().isEmpty()
                            && !(rule.body().startsWith("@")
                                    && files.contains(file.resolveSibling(
                                                    rule.body().substring(1).replace("\0", ""))
                                            .normalize())))
                    .ifPresent(rules::add);
        }
        return rules;
    }

    private boolean isReplacedByApply(Path file) {
        return Agents.GENERATED_FOR.stream()
                .anyMatch(agent -> state.project().resolve(agent.gets().rules()).equals(file));
    }

    private String relative(Path file) {
        return state.project().relativize(file).toString();
    }
}

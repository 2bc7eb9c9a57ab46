package dev.strayd.lint;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.text.Markdown;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Paths that a text names and the project does not have. Most such words are not claims that a file exists, so most of
 * this is doubt.
 */
record PathChecks(LintedProject project, ViolationCollector report) {
    private static final Pattern PATH = Pattern.compile(
            "((?:\\.{1,2}/)*[\\w.@-]+(?:/[\\w.@+-]+)+)/?(?::\\d+(?:-\\d+)?|#.*)?", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)(^|[/_.-])(foo|bar|baz|xx+|nn+|yyyy\\w*|my|your\\w*|some)($|[/_.-])|/(x|example|feature|[\\w-]*name)($|[/.])|path/to|\\.\\.\\.");
    private static final Pattern HYPOTHETICAL = Pattern.compile(
            "(?i)\\b(e\\.g|for example|examples?|such as|like|creates?|created|add|new|never|don't|do not|not|no|avoid|removed?|deleted?|renamed?|moved?"
                    + "|was|formerly|old|legacy|will|would|if|optional|planned|future|generates?|generated|outputs?|writes?|written|saved?|branch|repo|repository|upstream)\\b|→|->");

    private static final int MAX_LENGTH = 300;
    /** Each can cost a look at all of the project's files. */
    private static final int MAX_PATHS = 1000;

    void check(TextFile file) {
        var judged = new HashSet<String>();
        for (Markdown.Part part :
                file.markdown().all(Markdown.Kind.CODE_SPAN, Markdown.Kind.LINK, Markdown.Kind.DEFINITION)) {
            boolean link = part.kind() != Markdown.Kind.CODE_SPAN;
            Optional.of(part.value())
                    .filter(value -> value.length() <= MAX_LENGTH && judged.size() < MAX_PATHS)
                    .flatMap(link ? PathChecks::localTarget : PathChecks::pathIn)
                    .filter(path -> !judged.contains(link + path)
                            && !PLACEHOLDER.matcher(path).find()
                            && (link || !isHypothetical(file, part))
                            && judged.add(link + path)
                            && isStale(file, path, link))
                    .ifPresent(path -> report.add(
                            LintRule.STALE_PATH.at(file, part.span().start(), "there is no " + path, remedy(path)),
                            path));
        }
    }

    private static Optional<String> pathIn(String code) {
        return Optional.of(PATH.matcher(code)).filter(Matcher::matches).map(found -> found.group(1));
    }

    private static Optional<String> localTarget(String destination) {
        return Optional.of(destination
                        .replaceFirst("^mdc:", "")
                        .replaceFirst("[#?].*", "")
                        .replace("%20", " "))
                .filter(path -> path.matches("(?U)[\\w. /@+-]+")
                        && path.matches(".*[./].*")
                        && !path.matches("(/|www\\.|\\.\\./\\.\\./(issues|pulls?|wiki|releases|actions)).*"));
    }

    /** Judged by the words around it, without the code among them. */
    private static boolean isHypothetical(TextFile file, Markdown.Part part) {
        return HYPOTHETICAL
                .matcher(file.around(part.span().start()).replaceAll("`[^`]*`", ""))
                .find();
    }

    private boolean isStale(TextFile file, String path, boolean link) {
        CachedFileSystem disk = project.disk;
        List<Path> bases = Stream.of(
                        requireNonNull(file.path().getParent()),
                        InstructionFiles.ownerOf(file.path()),
                        project.root,
                        project.facts.top())
                .distinct()
                .toList();
        List<Path> places = bases.stream()
                .flatMap(base -> CachedFileSystem.resolve(base, path).stream())
                .filter(place -> place.startsWith(project.facts.top()))
                .toList();
        String first = path.replaceFirst("^((\\.{1,2}/)*[^/]+).*", "$1");
        return !places.isEmpty()
                && (link
                        || bases.stream()
                                .flatMap(base -> CachedFileSystem.resolve(base, first).stream())
                                .anyMatch(disk::isDirectory))
                && places.stream().noneMatch(this::mayBeThere)
                // The text may be speaking from inside some package.
                && (link
                        || project.facts.files().stream()
                                .map(Path::toString)
                                .noneMatch(known -> isAt(known, "/" + path.replaceFirst("^(\\.{1,2}/)+", ""))));
    }

    /**
     * As itself, as a module without its ending, as something that a build makes, or in a submodule that is not checked
     * out.
     */
    private boolean mayBeThere(Path place) {
        Path nearest = Stream.iterate(place, Path::getParent)
                .filter(project.disk::exists)
                .findFirst()
                .orElseThrow();
        String stem = place.getFileName().toString().replaceFirst("\\.[cm]?js$", "") + ".";
        return nearest.equals(place)
                || project.disk.list(nearest).isEmpty()
                || project.disk.list(requireNonNull(place.getParent())).stream()
                        .anyMatch(sibling -> sibling.getFileName().toString().startsWith(stem))
                || project.facts.ignores(place);
    }

    private static boolean isAt(String known, String tail) {
        return known.endsWith(tail) || known.contains(tail + "/") || known.contains(tail + ".");
    }

    private String remedy(String path) {
        String name = path.replaceFirst("/$", "").replaceFirst(".*/", "");
        List<Path> namesakes = project.facts.named(Pattern.quote(name)).limit(2).toList();
        return namesakes.size() == 1
                ? "The only file of that name is " + project.name(namesakes.get(0)) + "."
                : "Correct the path, or remove what is out of date.";
    }
}

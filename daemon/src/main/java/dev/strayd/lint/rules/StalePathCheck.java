package dev.strayd.lint.rules;

import static java.util.Objects.requireNonNull;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.text.Markdown;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds paths that a text names and the project lacks. Most such words do not claim that a file exists, and are passed
 * over.
 */
final class StalePathCheck extends LintCheck {
    static final LintRule STALE_PATH = LintRule.warning("stale-path", "A path that is named does not exist");

    private static final Pattern PATH = Pattern.compile(
            "((?:\\.{1,2}/)*[\\w.@-]+(?:/[\\w.@+-]+)+)/?(?::\\d+(?:-\\d+)?|#.*)?", Pattern.UNICODE_CHARACTER_CLASS);

    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)(^|[/_.-])(foo|bar|baz|xx+|nn+|yyyy\\w*|my|your\\w*|some)($|[/_.-])|/(x|example|feature|[\\w-]*name)($|[/.])|path/to|\\.\\.\\.");

    private static final Pattern HYPOTHETICAL = Pattern.compile(
            "(?i)\\b(e\\.g|for example|examples?|such as|like|creates?|created|add|new|never|don't|do not|not|no|avoid|removed?|deleted?|renamed?|moved?"
                    + "|was|formerly|old|legacy|will|would|if|optional|planned|future|generates?|generated|outputs?|writes?|written|saved?|branch|repo|repository|upstream)\\b|→|->");

    private static final int MAX_LENGTH = 300;

    /** How many of a file's paths are checked, since each can cost a pass over all of the project's files. */
    private static final int MAX_PATHS = 1000;

    StalePathCheck() {
        super(STALE_PATH);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        if (project.isProject()) {
            project.documents().forEach(file -> check(file, project, report));
        }
    }

    private static void check(TextFile file, LintedProject project, ViolationCollector report) {
        var checked = new HashSet<String>();
        for (Markdown.MarkdownElement part : file.markdown()
                .all(Markdown.ElementKind.CODE_SPAN, Markdown.ElementKind.LINK, Markdown.ElementKind.DEFINITION)) {
            boolean link = part.kind() != Markdown.ElementKind.CODE_SPAN;
            String path =
                    part.value().length() > MAX_LENGTH ? "" : link ? linkTarget(part.value()) : pathIn(part.value());
            if (path.isEmpty()
                    || checked.size() == MAX_PATHS
                    || checked.contains(link + path)
                    || PLACEHOLDER.matcher(path).find()
                    || (!link && isHypothetical(file, part))) {
                continue;
            }
            checked.add(link + path);
            if (isStale(file, path, link, project)) {
                report.add(
                        STALE_PATH.at(file, part.span().start(), "there is no " + path, remedy(path, project)), path);
            }
        }
    }

    private static String pathIn(String code) {
        Matcher path = PATH.matcher(code);
        return path.matches() ? path.group(1) : "";
    }

    /** Returns the relative path that a link leads to, or an empty string for a URL or a page of the code host. */
    private static String linkTarget(String destination) {
        String path =
                destination.replaceFirst("^mdc:", "").replaceFirst("[#?].*", "").replace("%20", " ");
        boolean local = path.matches("(?U)[\\w. /@+-]+")
                && path.matches(".*[./].*")
                && !path.matches("(/|www\\.|\\.\\./\\.\\./(issues|pulls?|wiki|releases|actions)).*");
        return local ? path : "";
    }

    /** Whether the words on the path's line, code aside, make it an example, a plan or a prohibition. */
    private static boolean isHypothetical(TextFile file, Markdown.MarkdownElement part) {
        return HYPOTHETICAL
                .matcher(file.textAround(part.span().start()).replaceAll("`[^`]*`", ""))
                .find();
    }

    private static boolean isStale(TextFile file, String path, boolean link, LintedProject project) {
        Path top = project.facts().top();
        List<Path> bases = List.of(file.folder(), project.agents().ownerOf(file.path()), project.root(), top);
        Function<String, Stream<Path>> placesOf =
                name -> bases.stream().distinct().flatMap(base -> CachedFileSystem.resolve(base, name).stream());
        List<Path> places =
                placesOf.apply(path).filter(place -> place.startsWith(top)).toList();
        String firstFolder = path.replaceFirst("^((\\.{1,2}/)*[^/]+).*", "$1");
        if (places.isEmpty()
                || (!link && placesOf.apply(firstFolder).noneMatch(project.disk()::isDirectory))
                || places.stream().anyMatch(place -> mayBeThere(place, project))) {
            return false;
        }
        // A path in backticks may be written from inside any package of the project.
        String tail = "/" + path.replaceFirst("^(\\.{1,2}/)+", "");
        return link
                || project.facts().files().stream()
                        .map(Path::toString)
                        .noneMatch(known ->
                                known.endsWith(tail) || known.contains(tail + "/") || known.contains(tail + "."));
    }

    /**
     * Whether the place exists, or may be a module without its ending, a build's output or in a submodule that is not
     * checked out.
     */
    private static boolean mayBeThere(Path place, LintedProject project) {
        CachedFileSystem disk = project.disk();
        Path nearest = Stream.iterate(place, Path::getParent)
                .filter(disk::exists)
                .findFirst()
                .orElseThrow();
        String stem = place.getFileName().toString().replaceFirst("\\.[cm]?js$", "") + ".";
        return nearest.equals(place)
                || disk.list(nearest).isEmpty()
                || disk.list(requireNonNull(place.getParent())).stream()
                        .anyMatch(sibling -> sibling.getFileName().toString().startsWith(stem))
                || project.facts().ignores(place)
                // What is missing may be a folder, which a pattern that ends in a slash covers.
                || project.facts().ignores(place.resolve("any file"));
    }

    private static String remedy(String path, LintedProject project) {
        String name = path.replaceFirst("/$", "").replaceFirst(".*/", "");
        List<Path> namesakes =
                project.facts().named(Pattern.quote(name)).limit(2).toList();
        return namesakes.size() == 1
                ? "The only file of that name is " + project.name(namesakes.get(0)) + "."
                : "Correct the path, or remove what is out of date.";
    }
}

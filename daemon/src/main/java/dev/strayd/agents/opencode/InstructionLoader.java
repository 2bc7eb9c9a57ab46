package dev.strayd.agents.opencode;

import dev.strayd.agents.opencode.ConfigPlaces.Place;
import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.UnsupportedImports;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/** Loads one user file, every file upwards with the first name that is found, the listed files, and those on the way to a file. */
final class InstructionLoader {
    private final ConfigPlaces places;
    private final LoadTrace trace;
    private final MergedSettings settings;
    private final References references;
    private final boolean readsClaude;
    private final List<String> names;
    private final Set<Path> met = new HashSet<>();

    InstructionLoader(ConfigPlaces places, MergedSettings settings) {
        this.places = places;
        this.trace = places.trace();
        this.settings = settings;
        this.references = new References(places);
        this.readsClaude =
                places.disabledBy("CLAUDE_CODE", "CLAUDE_CODE_PROMPT").isEmpty();
        this.names = readsClaude ? List.of("AGENTS.md", "CLAUDE.md", "CONTEXT.md") : List.of("AGENTS.md", "CONTEXT.md");
    }

    void load() {
        Stream<Path> own = places.dialect().userFolders(places).stream().map(folder -> folder.resolve("AGENTS.md"));
        Stream<Path> fallback =
                Stream.of(trace.launch().home().resolve(".claude/CLAUDE.md")).filter(path -> readsClaude);
        trace.firstExisting(Stream.concat(own, fallback).distinct().toList())
                .ifPresent(path -> add(places.ofUser(path), When.START, "yours, for every project"));
        loadUpwards();
        for (SettingsLayer layer : settings.layers()) {
            layer.keys()
                    .path("instructions")
                    .forEach(entry -> loadListed(layer.place(), references.expand(layer.place(), entry.asText())));
        }
        trace.launch().file().ifPresent(this::loadTowards);
        UnsupportedImports.skipAll(trace);
    }

    private void loadUpwards() {
        List<Path> upwards = places.upwards();
        List<Path> found = names.stream()
                .flatMap(name -> upwards.stream().map(directory -> directory.resolve(name)))
                .filter(trace.disk()::isFile)
                .toList();
        for (Path path : found) {
            if (!places.readsProject()) {
                trace.skip(path, Cause.EXCLUDED, places.variable("DISABLE_PROJECT_CONFIG") + " is set");
            } else if (path.getFileName().equals(found.get(0).getFileName())) {
                add(
                        places.ofProject(path),
                        When.START,
                        trace.dir().equals(path.getParent())
                                ? "in the start directory"
                                : "between the start and the root");
            } else {
                trace.skip(
                        path,
                        Cause.SHADOWED,
                        "only the first name that is found counts, and there is " + trace.displayName(found.get(0)));
            }
        }
    }

    /** Loads the files that one entry of the {@code instructions} setting names, by a path or a glob. */
    private void loadListed(Place origin, String entry) {
        if (entry.matches("https?://.*")) {
            trace.note("The instructions setting also fetches a URL, which is not counted.");
            return;
        }
        var search = new GlobSearch(trace.disk());
        String reason = "the instructions setting of " + trace.displayName(origin.path()) + " names it";
        if (entry.startsWith("/") || entry.startsWith("~/")) {
            // In an absolute path only the last name is a glob.
            int slash = entry.lastIndexOf('/') + 1;
            String name = entry.substring(slash);
            for (Path folder : trace.launch().expand(trace.dir(), entry.substring(0, slash)).stream()
                    .toList()) {
                for (Path path : search.find(folder, name)) {
                    if (name.startsWith(".") || !GlobSearch.isHidden(folder, path)) {
                        add(
                                origin.at(path),
                                When.START,
                                path.equals(origin.path()) ? "a rule, which is always loaded" : reason);
                    }
                }
            }
        } else if (places.readsProject()) {
            places.upwards().stream()
                    .flatMap(base -> search.find(base, entry).stream())
                    .forEach(path -> add(places.ofProject(path), When.START, reason));
        } else {
            search.find(places.extraFolder().orElse(places.userFolder()), entry)
                    .forEach(path -> add(origin.at(path), When.START, reason));
        }
    }

    /** These files come with the result of reading the file, so they do not come if that is denied. */
    private void loadTowards(Path file) {
        List<Path> found = trace.launch().towardsFile().stream()
                .sorted(Comparator.reverseOrder())
                .flatMap(below ->
                        trace.firstExisting(names.stream().map(below::resolve).toList()).stream())
                .toList();
        String subject = places.workTree().orElse(Path.of("/")).relativize(file).toString();
        boolean denied = !found.isEmpty()
                && new AgentDefinitions(places, settings).permissions().denies("read", subject);
        for (Path path : found) {
            if (denied) {
                trace.skip(
                        path,
                        Cause.DENIED,
                        "it comes with " + trace.displayName(file) + ", which the agent may not read");
            } else {
                add(places.ofProject(path), When.ON_DEMAND, "on the way to the file");
            }
        }
    }

    private void add(Place place, When when, String reason) {
        LoadedFile loaded = met.contains(place.path())
                ? null
                : trace.open(place.path(), place.scope(), reason).orElse(null);
        if (loaded == null) {
            return;
        }
        Optional<References.Refusal> refusal = references.refusalOf(place, loaded.file(), loaded.text());
        if (refusal.isPresent()) {
            trace.skip(place.path(), refusal.get().cause(), refusal.get().reason());
            return;
        }
        met.add(place.path());
        trace.add(loaded.at(when));
        for (References.Inclusion inclusion : references.inclusions(place, loaded.text())) {
            MatchResult match = inclusion.match();
            var line = new Import(loaded.file(), new Span(match.start(), match.end()), match.group(2), false);
            trace.open(inclusion.target(), place.scope(), "a {file:…} at " + trace.placeOf(line) + " names it")
                    .ifPresent(included -> trace.add(
                            included.withText(included.text().strip()).at(when).importedAt(Optional.of(line))));
        }
    }
}

package dev.strayd.agents.opencode;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.opencode.ConfigPlaces.Place;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the {@code {env:NAME}} and {@code {file:PATH}} in a text, and says when the agent refuses a file for them. */
record References(ConfigPlaces places) {
    static final Pattern ANY = Pattern.compile("\\{(env|file):([^}]{1,1024}+)}");

    /** A bound on the files that one text brings in, since each is read and may be large. */
    private static final int MAX_FILES = 100;

    record Refusal(Cause cause, String reason) {}

    /** A {@code {file:…}} in Markdown, and the file that it names. */
    record Inclusion(MatchResult match, Path target) {}

    /** Returns why a Markdown file is left out, given the part of it in which references are replaced. */
    Optional<Refusal> refusalOf(Place place, TextFile file, String text) {
        if (place.boundary().isEmpty()) {
            return Optional.empty();
        }
        if (!file.path().startsWith(place.boundary().get())) {
            if (file.path().equals(place.path())
                    || !place.path().startsWith(place.boundary().get())) {
                return Optional.of(new Refusal(
                        Cause.OUTSIDE,
                        places.workTree().isPresent()
                                ? "it lies outside the project"
                                : "it lies outside the start directory, and there is no repository"));
            }
            return Optional.of(new Refusal(Cause.LINK, "a link takes it outside the project"));
        }
        return crossing(place, inMarkdown(place, text)).map(reason -> new Refusal(Cause.UNTRUSTED, reason));
    }

    /** Returns why a settings file is invalid for its references. */
    Optional<String> faultInSettings(Place place, JsonNode keys) {
        List<MatchResult> found = ANY.matcher(keys.toString()).results().toList();
        return crossing(place, found)
                .or(() -> filesOf(place, found).stream()
                        .filter(named -> !places.disk().isFile(named.target()))
                        .findFirst()
                        .map(named -> "a {file:…} in it names a file that does not exist"));
    }

    List<Inclusion> inclusions(Place place, String text) {
        return places.dialect().expandsMarkdown() ? filesOf(place, inMarkdown(place, text)) : List.of();
    }

    /** Returns a setting's value with its references replaced. A variable that was not sent along stays as it is. */
    String expand(Place place, String value) {
        var expanded = new StringBuilder();
        Matcher reference = ANY.matcher(value);
        while (expanded.length() < CachedFileSystem.MAX_BYTES && reference.find()) {
            Optional<String> text = reference.group(1).equals("env")
                    ? Optional.ofNullable(places.trace().launch().environment().get(reference.group(2)))
                    : targetOf(place, reference)
                            .flatMap(places.disk()::read)
                            .map(file -> file.text().strip());
            reference.appendReplacement(expanded, Matcher.quoteReplacement(text.orElse(reference.group())));
        }
        return reference.appendTail(expanded).toString();
    }

    private Optional<String> crossing(Place place, List<MatchResult> found) {
        if (place.boundary().isEmpty()) {
            return Optional.empty();
        }
        if (found.stream().anyMatch(match -> match.group(1).equals("env"))) {
            return Optional.of("a project's file may not use {env:…}");
        }
        return filesOf(place, found).stream()
                .map(Inclusion::target)
                .filter(target -> places.disk().exists(target)
                        && !places.disk().real(target).startsWith(places.project()))
                .findFirst()
                .map(target -> "a {file:…} in it leads outside the project");
    }

    /** A line that begins with {@code //} is left alone, and so in a project's file is the shell's {@code ${env:…}}. */
    private static List<MatchResult> inMarkdown(Place place, String text) {
        var found = new ArrayList<MatchResult>();
        Matcher reference = ANY.matcher(text);
        int start = 0;
        for (String line : text.split("\n", -1)) {
            if (!line.stripLeading().startsWith("//")) {
                reference
                        .region(start, start + line.length())
                        .results()
                        .filter(match -> place.boundary().isEmpty() || !text.startsWith("$", match.start() - 1))
                        .forEach(found::add);
            }
            start += line.length() + 1;
        }
        return found;
    }

    private List<Inclusion> filesOf(Place place, List<MatchResult> found) {
        return found.stream()
                .filter(match -> match.group(1).equals("file"))
                .limit(MAX_FILES)
                .flatMap(match -> targetOf(place, match).map(target -> new Inclusion(match, target)).stream())
                .toList();
    }

    private Optional<Path> targetOf(Place place, MatchResult match) {
        // A variable within the path would be replaced first, so the file is not known.
        return match.group(2).contains("{env:")
                ? Optional.empty()
                : places.trace().launch().expand(requireNonNull(place.path().getParent()), match.group(2));
    }
}

package dev.strayd.cli.picker;

import dev.strayd.spec.Spelling;
import dev.strayd.spec.TagPattern;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The text typed into the built-in picker: terms separated by spaces, all of which must match. */
record PickerQuery(String typed) {
    /** Returns the matching candidates, the best first. Candidates with equal scores keep their order. */
    List<PickerCandidate> rank(List<PickerCandidate> all) {
        List<String> terms =
                Stream.of(typed.split(" ", -1)).filter(term -> !term.isEmpty()).toList();
        var scores = new LinkedHashMap<PickerCandidate, Integer>();
        for (PickerCandidate candidate : all) {
            List<OptionalInt> each =
                    terms.stream().map(term -> score(term, candidate)).toList();
            if (each.stream().allMatch(OptionalInt::isPresent)) {
                scores.put(
                        candidate, each.stream().mapToInt(OptionalInt::getAsInt).sum());
            }
        }
        return scores.entrySet().stream()
                .sorted(Map.Entry.<PickerCandidate, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static OptionalInt score(String term, PickerCandidate candidate) {
        String value = term.substring(term.indexOf(':') + 1);
        return switch (term.substring(0, term.indexOf(':') + 1)) {
            case "tag:" -> onlyIf(value.isEmpty() || hasTag(candidate, value));
            case "-tag:", "!tag:" -> onlyIf(!hasTag(candidate, value));
            case "id:" -> onlyIf(candidate.id().startsWith(Spelling.fold(value)));
            case "path:" -> FuzzyMatcher.score(value, candidate.label());
            default -> {
                OptionalInt inPath = FuzzyMatcher.score(term, candidate.label());
                yield inPath.isPresent()
                        ? inPath
                        : onlyIf(Spelling.fold(candidate.tagLine()).contains(Spelling.fold(term)));
            }
        };
    }

    private static boolean hasTag(PickerCandidate candidate, String pattern) {
        return candidate.tags().stream().anyMatch(new TagPattern(pattern)::matches);
    }

    private static OptionalInt onlyIf(boolean matches) {
        return matches ? OptionalInt.of(0) : OptionalInt.empty();
    }
}

package dev.strayd.cli.picker;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A path that a picker offers. {@code label} is its displayed name, with control characters escaped. */
public record PickerCandidate(String id, String label, List<String> tags) {
    String tagLine() {
        return tags.stream().map(tag -> "#" + tag).collect(joining(" "));
    }
}

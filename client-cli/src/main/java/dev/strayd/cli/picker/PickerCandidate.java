package dev.strayd.cli.picker;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A path to offer. Its label is how it is shown, with nothing in it that a terminal would act on. */
public record PickerCandidate(String id, String label, List<String> tags) {
    String tagLine() {
        return tags.stream().map(tag -> "#" + tag).collect(joining(" "));
    }
}

package dev.strayd.context;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An agent's release number, such as {@code 0.177.3}. A suffix such as {@code -alpha.2} is ignored in comparisons. */
public record AgentVersion(String text) implements Comparable<AgentVersion> {
    private static final Pattern FORM = Pattern.compile("v?(\\d{1,9}(?:\\.\\d{1,9}){1,3})(?:[-+][\\w.+-]{1,40})?");

    public static Optional<AgentVersion> parse(String text) {
        return Optional.of(text.strip())
                .filter(FORM.asMatchPredicate())
                .map(valid -> new AgentVersion(valid.replaceFirst("^v", "")));
    }

    public boolean isBefore(String release) {
        return compareTo(new AgentVersion(release)) < 0;
    }

    @Override
    public int compareTo(AgentVersion other) {
        return Arrays.compare(numbers(), other.numbers());
    }

    private int[] numbers() {
        int[] given = Stream.of(text.replaceFirst("[-+].*", "").split("\\.", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        return Arrays.copyOf(given, 4);
    }
}

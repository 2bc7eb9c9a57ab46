package dev.strayd.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Rewrites Ruler's spellings of flags, such as {@code --dryRun} and {@code --x=false}, to those in help. */
final class RulerFlagAliases {
    private static final Set<String> TAKE_A_VALUE = Set.of("--agents", "--config", "--project-root", "--tag");

    private RulerFlagAliases() {}

    static List<String> rewrite(List<String> typed) {
        var plain = new ArrayList<String>();
        var words = new ArrayDeque<>(typed);
        while (!words.isEmpty()) {
            String word = words.removeFirst();
            if (!word.startsWith("--")) {
                plain.add(word);
                continue;
            }
            int equals = word.indexOf('=');
            String name = (equals < 0 ? word : word.substring(0, equals))
                    .replaceAll("(?<=[a-z])(?=[A-Z])", "-")
                    .toLowerCase(Locale.ROOT);
            if (equals >= 0) {
                words.addFirst(word.substring(equals + 1));
            }
            String value = requireNonNullElse(words.peekFirst(), "");
            boolean isSwitch = !TAKE_A_VALUE.contains(name);
            plain.add(isSwitch && value.equals("false") ? "--no-" + name.substring(2) : name);
            if (isSwitch && (value.equals("true") || value.equals("false"))) {
                words.removeFirst();
            }
        }
        return plain;
    }
}

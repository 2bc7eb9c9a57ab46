package dev.strayd.cli.commands;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An option that is on, off or not given, in each of Ruler's spellings: {@code --x}, {@code --no-x}, {@code --x=false}, camel case. */
record Switch(Argument<Boolean> on, Argument<Boolean> off) {
    static Switch on(Command command, String description, String... names) {
        var negations = new ArrayList<String>();
        var spellings = new ArrayList<String>();
        for (String name : names) {
            for (String spelling : spellingsOf(name)) {
                spellings.add(spelling);
                negations.add("--no-" + spelling.substring(2));
            }
        }
        return new Switch(
                command.declare(Argument.toggle(description, spellings)),
                command.declare(Argument.hiddenFlag(negations)));
    }

    static List<String> spellingsOf(String name) {
        int dash = name.indexOf('-', 2);
        return dash < 0
                ? List.of(name)
                : List.of(
                        name,
                        name.substring(0, dash)
                                + Character.toUpperCase(name.charAt(dash + 1))
                                + name.substring(dash + 2));
    }

    @Nullable
    Boolean value() {
        return off.get() ? Boolean.FALSE : on.given().orElse(null);
    }

    boolean isOn() {
        return Boolean.TRUE.equals(value());
    }
}
